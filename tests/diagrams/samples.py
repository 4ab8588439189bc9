"""Seeded random systems, rich in the zeros, ones and repeats that change a layout."""

import random

import sympy as sp

import ssteach as st

GAINS = [0, 0, 1, 1, -1, 2, -3, 12, -250, sp.Rational(1, 2), sp.Rational(-17, 3), 123456]
SYMBOLS = [
    *sp.symbols("a b_1 omega_n"),
    -sp.Symbol("k") / sp.Symbol("m"),
    1 - sp.Symbol("tau") ** 2,
]
SYMBOLS += [sp.sympify(text) for text in ("(a*k + b**2*m - k*m)/m**2", "sqrt(a + k)/m", "2 - 3*I")]
SYMBOLS += [sp.expand((SYMBOLS[0] + SYMBOLS[1]) ** power) for power in (2, 5)]


def factors(rng, degree, distinct):
    chosen = []
    while degree:
        shift = rng.choice([0, 1, 1, 2, 3, -1, 10, sp.Rational(1, 2)])
        factor = st.s + shift
        if degree > 1 and rng.random() < 0.35:
            factor = factor**2 + rng.choice([1, 4, 3, -2])
        if chosen and not distinct and rng.random() < 0.3:
            factor = rng.choice(chosen)
        if sp.degree(factor, st.s) <= degree and not (distinct and factor in chosen):
            chosen.append(factor)
            degree -= sp.degree(factor, st.s)
    return sp.Poly(sp.prod(chosen), st.s).all_coeffs()


def random_function(form, order, seed):
    rng = random.Random(f"{form} {order} {seed}")
    den = factors(rng, order, distinct=form == "diagonal")
    num = [rng.choice(GAINS[2:]) * c for c in factors(rng, rng.randint(0, order), distinct=False)]
    if rng.random() < 0.3:
        num = [rng.choice(GAINS[2:]), *(rng.choice(GAINS) for _ in num[1:])]
    values = (tuple(map(sp.S, num)), tuple(den))
    return st.TransferFunction(*values, dt=rng.choice([None, None, True]))


def random_model(seed):
    rng = random.Random(seed)
    order = rng.choice([0, 1, 2, 2, 2, 3, 3, 4, 5, 6, 7, 8])
    inputs, outputs = rng.choice([(1, 1)] * 4 + [(2, 1), (1, 2), (2, 2), (3, 3)])
    pool = GAINS + SYMBOLS * (seed % 3 == 0) + [0] * rng.choice([0, 0, 6, 20, 60])
    band = rng.choice([(-8, 8), (-8, 8), (0, 0), (0, 1), (-1, 1), (-8, 0)])

    def matrix(rows, columns, low=-8, high=8):
        def entry(i, j):
            return rng.choice(pool) if low <= j - i <= high else 0

        return sp.ImmutableMatrix(rows, columns, entry)

    A, B = matrix(order, order, *band).as_mutable(), matrix(order, inputs).as_mutable()
    plain_integrals = rng.choice([0, 0, 0, order // 2, order // 2, order])
    for row in rng.sample(range(order), plain_integrals):
        A[row, :], B[row, :] = sp.eye(order)[rng.randrange(order), :], sp.zeros(1, inputs)
    C, D = matrix(outputs, order), matrix(outputs, inputs)
    return st.StateSpace(A, B, C, D, rng.choice([None, None, True]))
