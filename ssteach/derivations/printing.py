"""From a written expression to its formula. Everything a derivation shows comes through here."""

import sympy as sp
from sympy.core.function import AppliedUndef

from ssteach.derivations import written
from ssteach.derivations.written import BAR, SAMPLE, TIME, Expression, Label
from ssteach.systems.display import packed
from ssteach.text import formula as f
from ssteach.text import terms
from ssteach.text.elision import dots_at, elided, kept
from ssteach.text.formula import Formula
from ssteach.text.names import indexed, name
from ssteach.text.signals import signal
from ssteach.text.typeset import typeset
from ssteach.text.widths import width

MOST_SHOWN = 9
_WIDEST_PRODUCT = 32.0  # In ems. Below a fraction bar it cannot be broken into lines.
_OPERATIONS = (written.rank, written.det, written.adj)


def formula_of(expression: Expression) -> Formula:
    """The formula of a written expression, with the middle of anything very long left out.

    >>> from ssteach.text.plain import write_plain
    >>> write_plain(formula_of(written.over(sp.S.One, written.total(sp.S.One, st.s))))
    '1/(1 + s)'
    """
    if isinstance(expression, sp.MatrixBase):
        return _matrix(expression)
    if isinstance(expression, Label):
        return label(expression.name)
    if isinstance(expression, sp.UnevaluatedExpr):
        return typeset(expression.args[0])
    if expression.is_Atom:
        return typeset(expression)
    if isinstance(expression, sp.Add):
        return terms.add(_parts(expression))
    if isinstance(expression, sp.Mul):
        return _product(expression)
    if isinstance(expression, sp.Pow | sp.MatPow):
        return terms.power(formula_of(expression.base), formula_of(expression.exp))
    if isinstance(expression, AppliedUndef):
        return _applied(expression)
    return _operation(expression)


def label(text: str) -> Formula:
    """A name of the derivation's own: a letter, perhaps a bar, and perhaps _ and a number."""
    letter, separator, index = text.rpartition("_")
    if not (separator and letter and index.isascii() and index.isdigit()):
        letter, index = text, ""
    barred = letter.endswith(BAR)
    letter = letter.removesuffix(BAR)
    shown = indexed(letter, int(index)) if index else name(letter)
    if not barred:
        return shown
    if isinstance(shown, f.Scripts):
        return f.Scripts(f.Accent(shown.base, "bar"), shown.sub)
    return f.Accent(shown, "bar")


def _parts(expression: Expression) -> list[Formula]:
    parts = elided(expression.args, MOST_SHOWN, None)
    return [f.DOTS if part is None else formula_of(part) for part in parts]


def _matrix(matrix: sp.MatrixBase) -> f.Grid:
    entries = matrix.tolist()
    rows, columns = (kept(size, MOST_SHOWN) for size in matrix.shape)
    return f.Grid(
        tuple(
            tuple(
                dots_at(i, j) if i is None or j is None else formula_of(entries[i][j])
                for j in columns
            )
            for i in rows
        )
    )


def _product(product: sp.Mul) -> Formula:
    first, *rest = product.args
    if len(rest) == 1 and isinstance(rest[0], sp.Pow) and rest[0].exp is sp.S.NegativeOne:
        return _fraction(formula_of(first), formula_of(rest[0].base))
    head, *tail = _parts(product)
    if len(tail) > 3 and not product.is_Matrix and sum(map(width, tail)) > _WIDEST_PRODUCT:
        return terms.multiply([head, tail[0], f.DOTS, tail[-1]])
    if len(tail) == len(rest):
        # A value that is itself a product, such as 2j, must still read as one factor.
        tail = [
            f.Brackets(shown)
            if isinstance(part, sp.UnevaluatedExpr) and isinstance(shown, f.Row)
            else shown
            for part, shown in zip(rest, tail, strict=True)
        ]
    if first is sp.S.NegativeOne:
        return terms.scaled(
            head, terms.multiply([terms.factor(tail[0]), *tail[1:]] if len(tail) > 1 else tail)
        )
    return terms.multiply([head, *tail])


def _fraction(top: Formula, bottom: Formula) -> Formula:
    negative, size = (False, top) if terms.is_sum(top) else terms.split_sign(top)
    fraction = f.Fraction(_slashed(size), _slashed(bottom))
    return f.row(f.MINUS, fraction) if negative else fraction


def _slashed(formula: Formula) -> Formula:
    """4/3 on one line, so that a fraction of fractions has two storeys and not four."""
    if isinstance(formula, f.Fraction) and f.is_number_fraction(formula):
        return f.row(formula.numerator, f.Operator("/"), formula.denominator)
    return formula


def _applied(function: AppliedUndef) -> Formula:
    (argument,) = function.args
    if function.func in _OPERATIONS:
        shown = formula_of(argument)
        word = f.Text(function.name)
        if isinstance(shown, f.Grid | f.Name):
            return f.row(word, shown)
        return terms.call(word, shown)
    letter = label(function.name)
    if argument == TIME:
        return letter
    if argument == written.FIRST_SAMPLE:
        return f.row(letter, f.Brackets(terms.ZERO, "[]", tight=True))
    if argument.has(SAMPLE):
        return signal(letter, int(argument - SAMPLE), discrete=True)
    return terms.call(letter, formula_of(argument))


def _operation(expression: Expression) -> Formula:
    if isinstance(expression, written.Packed):
        blocks = (one if one.is_Matrix else written.table([[one]]) for one in expression.args)
        return packed(*map(_matrix, blocks))
    if isinstance(expression, written.Entry):
        function, i, j = expression.args
        place = f"{i + 1}{',' if max(i, j) > 8 else ''}{j + 1}"
        return terms.call(indexed(function.name, place), typeset(function.args[0]))
    inner = formula_of(expression.args[0])
    if isinstance(expression, sp.Derivative):
        ((variable, count),) = expression.variable_count
        if variable == TIME:
            return signal(inner, int(count))
        d = f.Name("d")
        top, bottom = terms.power(d, int(count)), terms.power(typeset(variable), int(count))
        return f.row(f.Fraction(top, f.row(d, bottom)), f.Brackets(inner, "[]"))
    if isinstance(expression, sp.Limit):
        variable, point = map(formula_of, expression.args[1:3])
        limit = f.Scripts(f.Text("lim"), f.row(variable, f.Operator("→"), point))
        return f.row(limit, terms.factor(inner))
    if isinstance(expression, sp.Transpose):
        return terms.power(inner, f.Text("T"))
    if isinstance(expression, sp.conjugate):
        return terms.power(inner, f.Operator("*"))
    if isinstance(expression, sp.re | sp.im):
        return terms.call(f.Text(type(expression).__name__.title()), inner)
    raise TypeError(f"A derivation cannot show a {type(expression).__name__}.")
