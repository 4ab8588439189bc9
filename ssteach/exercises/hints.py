"""Three hints for a question: the method, then its first result, then a part of the answer."""

import sympy as sp

from ssteach.algebra import polynomials
from ssteach.algebra.roots import find_roots
from ssteach.derivations.step import Prose
from ssteach.exercises.answers import as_transfer
from ssteach.exercises.layouts import layout
from ssteach.exercises.passages import Block, Passage
from ssteach.exercises.readout import state_equations
from ssteach.exercises.statements import factored
from ssteach.exercises.topics.drafts import Draft
from ssteach.exercises.wording import (
    INVERSE_OF_T,
    count,
    letter,
    listed,
    new_state,
    say,
    together,
    variable,
)
from ssteach.systems.assembly import AnySystem
from ssteach.systems.display import fraction_formula, matrix_formula
from ssteach.systems.state_space import StateSpace
from ssteach.systems.transfer_function import TransferFunction
from ssteach.systems.transfer_matrix import Transfer, over_common_denominator
from ssteach.text import formula as f
from ssteach.text.terms import add, call
from ssteach.text.typeset import polynomial_terms, typeset
from ssteach.theory.forms import Form, get_form
from ssteach.theory.hidden_modes import modes

_Hint = Prose | tuple[Block, ...]
_THIS_A = "Here is the first matrix. The others are left to you."
_ONE_A = "Here is one right choice for the first matrix. The others are left to you."


def hints(draft: Draft, answer: AnySystem) -> tuple[Passage, ...]:
    """Return the hints, from the most general to the most specific."""
    given = draft.given
    if isinstance(given, StateSpace) and draft.goal == "function":
        found = _to_function(given)
    elif isinstance(given, StateSpace):
        assert isinstance(answer, StateSpace)
        found = _from_model(draft, given, answer)
    else:
        assert isinstance(answer, StateSpace)
        found = _to_model(given, get_form(draft.form or "controllable"), answer)
    return tuple(Passage(hint if isinstance(hint, tuple) else (hint,)) for hint in found)


def _to_function(model: StateSpace) -> list[_Hint]:
    s, G = variable(model), model.transfer()
    shifted = f.row(s, f.Name("I"), f.MINUS, f.Name("A"))
    adjugate, determinant = (call(f.Text(word), shifted) for word in ("adj", "det"))
    rule = f.row(
        f.Name("C"),
        f.Space(0.2),
        f.Fraction(adjugate, determinant),
        f.Space(0.2),
        f.Name("B"),
        f.PLUS,
        f.Name("D"),
    )
    matrix = G.variable * sp.eye(model.order) - model.A
    return [
        (
            say("Transform both equations with a zero initial state, and eliminate the state:"),
            f.equation(call(letter("G"), s), rule),
        ),
        (
            say("Every entry of {A} changes its sign, not only those on the diagonal:"),
            f.equation(shifted, matrix_formula(matrix)),
        ),
        say(
            "The denominator is {det}. The adjugate is the transpose of the matrix of cofactors, "
            "and you need only the entries that meet no zero in {B} or {C}.",
            det=f.equation(determinant, _polynomial(G, G.den)),
        ),
    ]


def _polynomial(G: Transfer, coefficients: tuple[sp.Expr, ...]) -> f.Formula:
    return add(polynomial_terms(coefficients, variable(G)))


def _to_model(G: Transfer, form: Form, answer: StateSpace) -> list[_Hint]:
    last = (
        say(_THIS_A if form.family == "companion" else _ONE_A),
        f.equation(letter("A"), matrix_formula(answer.A)),
    )
    if not answer.order:
        return [say("{G} is a constant, so it needs no states: only {D}.")]
    if form.family == "companion":
        return [_companion_method(G, form), _prepared(G), last]
    method = (
        "Factor the numerator and the denominator, and write {G} as a gain times a product of "
        "sections."
        if form.family == "series"
        else (
            "Factor the denominator and expand {G} in partial fractions; each term is a branch of "
            "its own."
        )
    )
    if G.shape != (1, 1):
        method += " A pole needs as many states as the rank of its matrix of residues."
    factors = factored(G)
    roots = (
        say("The denominator factors as {factors}.", factors=factors)
        if factors
        else _roots("poles", G)
    )
    return [
        together(say(method), layout(form, G)),
        together(roots, _after_factoring(G, form)),
        last,
    ]


def _roots(word: str, G: Transfer) -> Prose:
    found = [typeset(root.value) for root in find_roots(G.den)]
    about = "about " * any(map(f.is_rounded, found))
    return say(
        f"The {word} are {about}{{roots}}."
        if found[1:]
        else f"The only one of the {word} is {about}{{roots}}.",
        roots=listed(found),
    )


def _after_factoring(G: Transfer, form: Form) -> Prose:
    if form.family == "series":
        return say(
            "Give each section one real pole or one complex pair, and no more zeros than poles."
        )
    if form.name == "diagonal":
        return say("For a residue, cover up its pole's factor and put the pole into what is left.")
    if form.name == "modal":
        return say(
            "Complete the square in a quadratic factor: it is ({s} − {σ})² + {ω}².",
            s=variable(G),
        )
    return say(
        "A repeated pole has a term for every power up to its multiplicity, and a state for each."
    )


def _companion_method(G: Transfer, form: Form) -> Prose:
    kinds = {slot.kind for slot in form.slots(G).values()}
    if "h" in kinds:
        last = say(
            "Then divide the numerator by the denominator in powers of 1/{s}: the quotient's "
            "terms fill {B}.",
            s=variable(G),
        )
    elif form.name == "phase-variable" and G.shape == (1, 1) and len(G[0, 0].num) == 1:
        ahead = "derivatives" if G.dt is None else "later values"
        return say(
            f"Take {{y}} and its {ahead} as the states, and solve the equation for the highest "
            "one. That gives the last row."
        )
    else:
        last = say("Then the entries are its coefficients; those of the denominator change sign.")
    first = (
        "Write {G} in falling powers of {s} over a monic denominator, and split off any "
        "feedthrough."
    )
    if G.shape != (1, 1):
        first = (
            "Put every entry over the monic least common denominator, and split off any "
            "feedthrough."
        )
    return together(say(first, s=variable(G)), last)


def _prepared(G: Transfer) -> _Hint:
    if not isinstance(G, TransferFunction):
        return say("The least common denominator is {den}.", den=_polynomial(G, G.den))
    order = say(f"The model has {count(G.order, 'state')}.")
    field, ((num,),), den = over_common_denominator(G)
    quotient, rest = polynomials.divide(num, den)
    shown = fraction_formula(TransferFunction(field.values(rest), G.den, G.dt), monic=True)
    if quotient:
        shown = add([typeset(field.value(quotient[0])), shown])
    elif G.written_den == G.den and not (G.written.equation or G.written.inverse_powers):
        return together(
            order,
            say(
                "{G} is monic already, and has no feedthrough. Write the numerator with a "
                "coefficient for each power below {top}, zeros included.",
                top=_polynomial(G, (sp.S.One, *[sp.S.Zero] * G.order)),
            ),
        )
    return (
        together(order, say("Over a monic denominator, with any feedthrough split off:")),
        f.equation(call(letter("G"), variable(G)), shown),
    )


def _from_model(draft: Draft, given: StateSpace, answer: StateSpace) -> list[_Hint]:
    if draft.goal == "diagram":
        first, *_, output = state_equations(given)
        return [
            say(
                "Each integrator's output is a state, so what enters it is that state's "
                "derivative. Write one equation for each, and one for {y}."
            ),
            (
                say(
                    f"There are {count(given.order, 'state')}. Follow the arrows back from the "
                    "first integrator:"
                ),
                first,
            ),
            (
                say(
                    "Each equation is a row of the matrices, with a 0 for whatever is missing. "
                    "The output is"
                ),
                output,
            ),
        ]
    if draft.goal == "minimal":
        return _to_minimal(given, answer)
    rule = say(
        "Put {x} = {T}{new} into both equations. That gives {inverse}{A}{T}, {inverse}{B}, {C}{T} "
        "and {D}.",
        new=new_state(),
        inverse=INVERSE_OF_T,
    )
    if draft.T is not None:
        return [
            rule,
            (
                say("Invert {T}, and check that the product of the two is the identity:"),
                f.equation(INVERSE_OF_T, typeset(draft.T.adjugate() / draft.T.det())),
            ),
            (
                say("Multiply {inverse} by this from the left:", inverse=INVERSE_OF_T),
                f.equation(f.row(letter("A"), letter("T")), typeset(given.A * draft.T)),
            ),
        ]
    G, form = as_transfer(given), get_form(draft.form or "controllable")
    if form.family == "parallel":
        method = together(say("The columns of {T} are eigenvectors of {A}."), rule)
        second = _roots("eigenvalues", G)
    else:
        method = together(
            say("A change of states keeps {G}, so find {G} and realize that."), layout(form, G)
        )
        second = say("The characteristic polynomial is {den}.", den=_polynomial(G, G.den))
    return [
        method,
        second,
        (
            say(_THIS_A if form.family == "companion" else _ONE_A),
            f.equation(f.Accent(letter("A"), "bar"), typeset(answer.A)),
        ),
    ]


def _to_minimal(given: StateSpace, answer: StateSpace) -> list[_Hint]:
    found = modes(given)
    hidden = [
        say(f"The mode at {{value}} is {' and '.join(words)}.", value=typeset(mode.eigenvalue))
        for mode in found
        if (words := [f"un{x}" for x in ("controllable", "observable") if not getattr(mode, x)])
    ]
    return [
        say(
            "A hidden mode cancels in the transfer function. Find {G}, cancel what you can and "
            "realize what is left; or find the ranks of the controllability and observability "
            "matrices."
        ),
        together(
            _roots("eigenvalues", given.transfer()),
            say("Which of them are roots of the numerator too?"),
        ),
        together(*hidden, say(f"That leaves {count(answer.order, 'state')}.")),
    ]
