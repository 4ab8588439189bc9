"""Proves every equation of a derivation, by arithmetic of its own at 60 digits.

G comes from the given system and the states from the matrices of the result, so the steps must
fit both. Every signal is replaced by its transform. An equation with a name that is not known yet
defines it, and must then hold, like all the others, at another value of s.
"""

from functools import cache

import mpmath as mp
import sympy as sp
from sympy.core.function import AppliedUndef

import ssteach as st
from ssteach.derivations import written as w
from ssteach.text.names import BOLD, capital
from ssteach.text.notation import current

PLAIN = str.maketrans({bold: letter for letter, bold in BOLD.items()})


class UnknownError(Exception):
    pass


class Identity:
    """A multiple of the identity matrix, of whatever size is needed."""

    def __init__(self, scale=1):
        self.scale = scale

    def __mul__(self, other):
        return self.scale * other if isinstance(other, mp.matrix) else Identity(self.scale * other)

    __rmul__ = __mul__


def squeezed(value):
    return value[0, 0] if isinstance(value, mp.matrix) and value.rows == value.cols == 1 else value


def as_matrix(value):
    return value if isinstance(value, mp.matrix) else mp.matrix([[value]])


def add(first, second):
    if isinstance(first, Identity):
        first, second = second, first
    if isinstance(second, Identity):
        second = squeezed(mp.eye(as_matrix(first).rows) * second.scale)
    if not isinstance(first, mp.matrix) and not isinstance(second, mp.matrix):
        return first + second
    first, second = as_matrix(first), as_matrix(second)
    assert (first.rows, first.cols) == (second.rows, second.cols)
    return squeezed(first + second)


def multiply(first, second):
    if isinstance(second, Identity):
        first, second = second, first
    return squeezed(first * second)


def joined(blocks):
    rows = []
    for line in blocks:
        parts = [as_matrix(block).tolist() for block in line]
        rows += [[x for part in row for x in part] for row in zip(*parts, strict=True)]
    return squeezed(mp.matrix(rows))


def rank(value):
    sizes = mp.svd_c(as_matrix(value), compute_uv=False)
    return sum(size > mp.mpf("1e-22") for size in sizes)


def determinant(value):
    # mpmath fails on a column of zeros.
    value = as_matrix(value)
    return mp.det(value + mp.eye(value.rows) * mp.mpf("1e-45"))


OPERATIONS = {
    w.det: determinant,
    w.adj: lambda value: mp.det(value) * value**-1,
    w.rank: rank,
}


class Prover:
    def __init__(self, numbers):
        self.numbers, self.names, self.signals = numbers, {"I": Identity()}, {}

    def __call__(self, e, s):  # noqa: C901 (one case for each kind of expression)
        if isinstance(e, sp.MatrixBase):
            return joined([[self(entry, s) for entry in row] for row in e.tolist()])
        if isinstance(e, w.Packed):
            A, B, C, D = (self(part, s) for part in e.args)
            return joined([[A, B], [C, D]])
        if isinstance(e, w.Label):
            return self.known(self.names, e)
        if isinstance(e, sp.UnevaluatedExpr):
            return self(e.args[0], s)
        if e.is_Symbol:
            return s if e.name in ("s", "z") else self(self.numbers[e.name], s)
        if e.is_Atom:
            return mp.mpmathify(e.evalf(mp.mp.dps)) if not e.is_Rational else mp.mpf(e.p) / e.q
        if isinstance(e, sp.Add | sp.Mul):
            value, *others = (self(part, s) for part in e.args)
            for other in others:
                value = (add if isinstance(e, sp.Add) else multiply)(value, other)
            return value
        if isinstance(e, sp.Pow | sp.MatPow):
            exponent = e.exp.doit()
            return self(e.base, s) ** (int(exponent) if exponent.is_Integer else self(exponent, s))
        if isinstance(e, AppliedUndef):
            return self.applied(e, s)
        if isinstance(e, sp.Derivative):
            ((variable, count),) = e.variable_count
            if variable == w.TIME:
                return self(e.expr, s) * s ** int(count)
            return mp.diff(lambda x: self(e.expr, x), s, int(count), h=mp.mpf("1e-16"))
        if isinstance(e, sp.Limit):
            point = self(e.args[2], s)
            near = [as_matrix(self(e.args[0], point + mp.j**i / 10**6)) for i in range(4)]
            mean = sum(near[1:], near[0]) / 4
            assert mp.norm(near[0] - mean) < 0.05 * (1 + mp.norm(mean)), f"{e} does not exist"
            return squeezed(mean)
        if isinstance(e, w.Entry):
            return self(e.args[0], s)[int(e.args[1]), int(e.args[2])]
        inner = self(e.args[0], s)
        if isinstance(e, sp.Transpose):
            return inner.T
        return {sp.conjugate: mp.conj, sp.exp: mp.exp, sp.cos: mp.cos, sp.sin: mp.sin}[e.func](
            inner
        )

    def applied(self, e, s):
        (argument,) = e.args
        if e.func in OPERATIONS:
            return OPERATIONS[e.func](self(argument, s))
        if argument in (0, w.FIRST_SAMPLE):
            return self.names[e.name + "(0)"]
        signal = self.known(self.signals, e)
        if argument.has(w.TIME, w.SAMPLE):
            return signal(s) * s ** int(argument.subs({w.TIME: 0, w.SAMPLE: 0}))
        return signal(self(argument, s))

    def known(self, table, e):
        if key(e) not in table:
            raise UnknownError(e)
        return table[key(e)]

    def define(self, name, function):
        if isinstance(name, w.Label):
            self.names[key(name)] = function(mp.mpc("0.37", "0.91"))
        else:
            self.signals[key(name)] = cache(function)

    def is_new(self, e):
        if isinstance(e, w.Label):
            return key(e) not in self.names
        is_signal = isinstance(e, AppliedUndef) and e.func not in OPERATIONS
        return is_signal and e.args[0].is_Symbol and key(e) not in self.signals

    def learn(self, name, other):
        """Take `name = other` as a definition, if it is one."""
        if isinstance(name, w.Packed):
            for pair in zip(
                name.args, other.args if isinstance(other, w.Packed) else (), strict=False
            ):
                self.learn(*pair)
        try:
            if other == 0 and not name.is_commutative:
                return  # A bare 0 does not say what size the vector is.
            if self.is_new(name):
                self(other, mp.mpc("0.37", "0.91"))
                self.define(name, lambda s: self(other, s))
            elif isinstance(name, sp.MatrixBase) and any(map(self.is_new, name)):
                self(other, mp.mpc("0.37", "0.91"))
                for place, part in enumerate(name):
                    if self.is_new(part):
                        self.define(part, self.piece(other, name.shape, place))
        except UnknownError:
            pass

    def piece(self, whole, shape, place):
        def function(s):
            value = as_matrix(self(whole, s))
            if shape[0] == 1 and value.cols == shape[1]:
                return squeezed(value[:, place])
            size = value.rows // shape[0]
            return squeezed(value[place * size : (place + 1) * size, :])

        return function

    def set_model(self, model, letter, mark, start=None):
        if not model.order:
            self.names["D" + mark] = self(model.D, 0)
            return
        A, B, C, D = (self(matrix, 0) for matrix in (model.A, model.B, model.C, model.D))
        self.names |= {name + mark: value for name, value in zip("ABCD", (A, B, C, D), strict=True)}
        if letter is None:
            return

        @cache
        def states(s):
            push = as_matrix(B) * as_matrix(self.signals["U"](s))
            if start is not None:
                push += as_matrix(start) * (1 if model.dt is None else s)
            return mp.lu_solve(mp.eye(model.order) * s - as_matrix(A), push)

        self.signals[capital(letter)] = lambda s: squeezed(states(s))
        self.spread(capital(letter), model.order)

    def spread(self, letter, count):
        for i in range(count):
            self.signals[f"{letter}_{i + 1}"] = lambda s, i=i: as_matrix(self.signals[letter](s))[i]

    def transfer(self, system, s):
        if not isinstance(system, st.StateSpace):
            return joined([[self.ratio(entry, s) for entry in row] for row in system.rows])
        if not system.order:
            return self(system.D, s)
        A, B, C, D = (as_matrix(self(m, s)) for m in (system.A, system.B, system.C, system.D))
        return squeezed(C * (mp.eye(system.order) * s - A) ** -1 * B + D)

    def ratio(self, G, s):
        num, den = ([self(x, s) for x in side] for side in (G.written_num, G.written_den))
        return mp.polyval(num, s) / mp.polyval(den, s)


def key(name):
    return name.name.translate(PLAIN) if isinstance(name, w.Label) else capital(name.name)


def numbers_for(symbols, near):
    numbers = {x.name: sp.Rational(13 + 7 * i * i + 3 * i, 11) for i, x in enumerate(symbols)}
    return numbers | {name: sp.Rational(str(number)) for name, number in (near or {}).items()}


def seeded(system, derivation, near, start):
    symbols = sorted({*system.symbols, *derivation.result.symbols}, key=str)
    prover, result, letter = Prover(numbers_for(symbols, near)), derivation.result, current().state
    outputs, inputs = system.shape
    source = squeezed(mp.matrix([mp.mpf(3 + i * i) / 7 for i in range(inputs)]))
    G = cache(lambda s: prover.transfer(system, s))
    prover.signals |= {
        "U": lambda s: source,
        "Y": lambda s: multiply(G(s), source),
    }
    prover.signals[capital(current().function)] = G
    prover.spread("U", inputs)
    prover.spread("Y", outputs)
    if not isinstance(system, st.StateSpace):
        if isinstance(result, st.StateSpace):
            prover.set_model(result, letter, "")
        return prover
    if start is not None:
        start = mp.matrix(start)
        prover.names[letter + "(0)"] = squeezed(start)
        prover.names |= {f"{letter}_{i + 1}(0)": x for i, x in enumerate(start)}
        prover.signals["Y"] = lambda s: add(
            multiply(prover.names["C"], prover.signals[capital(letter)](s)),
            multiply(prover.names["D"], source),
        )
    prover.set_model(system, letter, "", start)
    if derivation.title.startswith("Hidden"):
        prover.set_model(result, None, "_1")
    elif isinstance(result, st.StateSpace):
        prover.set_model(result, letter + w.BAR, w.BAR)
    return prover


def holds(prover, equation):
    s = mp.mpc("0.81", "1.73")
    left, right = (as_matrix(prover(side, s)) for side in equation.args)
    if 0 in equation.args:
        return mp.norm(left) + mp.norm(right) < 1e-13
    if (left.rows, left.cols) != (right.rows, right.cols):
        return False
    return mp.norm(left - right) <= mp.mpf("1e-11") * (mp.norm(left) + mp.norm(right)) + mp.mpf(
        "1e-13"
    )


def prove(system, derivation, near=None, start=None):
    """Assert every equation, and return how many there were."""
    equations = [(step.title, one) for step in derivation.steps for one in step.equations]
    with mp.workdps(60):
        prover = seeded(system, derivation, near, start)
        count = -1
        while count != (count := len(prover.names) + len(prover.signals)):
            for _, equation in equations:
                prover.learn(*equation.args)
                prover.learn(*reversed(equation.args))
        for title, equation in equations:
            assert holds(prover, equation), f"{title}: {equation}"
        for name, number in prover.names.items():
            if name.startswith("lambda_"):
                A = as_matrix(prover.names["A"])
                assert min(mp.svd_c(mp.eye(A.rows) * number - A, compute_uv=False)) < 1e-20, name
    return len(equations)
