"""Random systems, built with SymPy alone."""

import sympy as sp
from hypothesis import strategies as some

import ssteach as st

s, a, k = sp.symbols("s a k")

small = some.integers(-4, 4)
fractions = some.builds(sp.Rational, small, some.integers(1, 3))
linear = some.builds(lambda p: s - p, fractions)
quadratic = some.builds(lambda b, c: s**2 + b * s + c, small, small)
irreducible = some.sampled_from(
    [s**3 + 2 * s**2 + 3 * s + 4, s**4 + 3 * s**2 + 1, s**3 - 3 * s + 1]
)
unusual = some.sampled_from([s + a, s**2 + k**2, s + sp.sqrt(2), s**2 + a * s + k, s + sp.pi])
factors = some.one_of(linear, linear, quadratic, quadratic, irreducible, unusual)
NEAR = {"a": 1, "k": 2}


@some.composite
def ratios(draw, most=6):
    """A numerator and a denominator: not monic, with repeats, cancellations and feedthrough."""
    den, used = sp.S.One, []
    for factor in draw(some.lists(factors, max_size=4)):
        power = factor ** draw(some.sampled_from([1, 1, 1, 2, 3]))
        if sp.degree(den * power, s) <= most:
            den, used = den * power, [*used, factor]
    num = draw(some.sampled_from([1, 1, 1, 1, 0, -2, k]))
    for factor in draw(some.lists(some.one_of(factors, some.sampled_from([*used, s])), max_size=3)):
        if num and sp.degree(num * factor, s) <= sp.degree(den, s):
            num *= factor
    return sp.expand(num), sp.expand(den * draw(some.sampled_from([1, 2, sp.Rational(-1, 3)])))


def function(ratio, dt=None):
    return st.tf(*(sp.Poly(part, s).all_coeffs() for part in ratio), dt=dt)


def matrices(rows, columns, entries=small):
    flat = some.lists(entries, min_size=rows * columns, max_size=rows * columns)
    return flat.map(lambda values: sp.Matrix(rows, columns, values))


@some.composite
def invertible(draw, order):
    """A product of triangular matrices with no zero on their diagonals."""
    lower, upper = draw(matrices(order, order)), draw(matrices(order, order))
    diagonal = sp.diag(*(draw(some.sampled_from([1, -1, 2])) for _ in range(order)))
    return (lower.lower_triangular(-1) + sp.eye(order)) * (upper.upper_triangular(1) + diagonal)


@some.composite
def models(draw, entries=small):
    order, inputs, outputs = (draw(some.integers(1, most)) for most in (4, 2, 2))
    shapes = (order, order), (order, inputs), (outputs, order), (outputs, inputs)
    return st.ss(*(draw(matrices(*shape, entries)) for shape in shapes))


def moved(model, T):
    inverse = T.inv()
    return st.ss(inverse * model.A * T, inverse * model.B, model.C * T, model.D, dt=model.dt)


#: Mostly zeros and ones, which makes hidden modes and repeated eigenvalues common.
sparse_models = models(some.sampled_from([0, 0, 0, 1, -1]))
