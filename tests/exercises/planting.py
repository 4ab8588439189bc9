"""A student who makes a slip, imitated with SymPy alone. Nothing here comes from the marker.

Where it can, the student works the problem by the book, with the slip made on the way, so that it
spreads to the other entries as it would on paper. Otherwise it is made in one finished matrix.
"""

import sympy as sp

import ssteach as st

S = sp.Symbol("s")
COMPANIONS = ("controllable", "controllable-top", "observable", "observable-dual")
CHAINS = (*COMPANIONS, "markov", "phase-variable")
PARALLELS = ("diagonal", "jordan", "modal")


def matrices(model):
    return tuple(sp.Matrix(x) for x in (model.A, model.B, model.C, model.D))


def rounded(answer, digits):
    """The matrices as text, with all but the whole numbers rounded."""

    def cell(value):
        number = complex(value)
        real = str(value) if value.is_Integer else f"{number.real:#.{digits}g}"
        return real + (f"{number.imag:+#.{digits}g}j" if number.imag else "")

    return tuple([list(map(cell, row)) for row in matrix.tolist()] for matrix in answer)


def value_at(answer, point):
    """C (point I - A)^-1 B + D, exactly."""
    A, B, C, D = answer
    return C * (point * sp.eye(A.rows) - A).to_DM().to_field().inv().to_Matrix() * B + D


def same_function(first, second):
    points = (sp.Rational(1009, 101), sp.Rational(-211, 307))
    return all(value_at(first, x) == value_at(second, x) for x in points)


def companion(form, a, b, d):
    """Fill a form from lists in rising powers, as the books say."""
    n = len(a)
    A = sp.Matrix(n, n, lambda i, j: -a[j] if i == n - 1 else int(j == i + 1))
    B, C, flip = sp.eye(n)[:, -1], sp.Matrix([b]), sp.eye(n)[::-1, :]
    if form == "markov":
        h = []
        for k in range(n):
            h.append(b[n - 1 - k] - sum(a[n - 1 - i] * h[k - 1 - i] for i in range(k)))
        B, C = sp.Matrix(h), sp.eye(n)[0, :]
    if form == "phase-variable":
        B, C = sp.Matrix(b[::-1]), sp.eye(n)[0, :]
    if form.startswith("observable"):
        A, B, C = A.T, C.T, B.T
    if form in ("controllable-top", "observable"):
        A, B, C = flip * A * flip, flip * B, C * flip
    return A, B, C, sp.Matrix([[d]])


def _in_chains(G, form):
    n, lead = G.order, G.written_den[0]
    a = list(G.den[:0:-1])
    *raw, d = list(G.num[::-1]) + [0] * (n + 1 - len(G.num))

    def less(raw, d, a):
        return [x - d * y for x, y in zip(raw, a, strict=True)]

    def times(k, numbers):
        return [k * x for x in numbers]

    b = less(raw, d, a)
    worked = {
        "sign": [
            (times(-1, a), b, d),
            (times(-1, a), less(raw, d, times(-1, a)), d),
            (a, times(-1, b), d),
            ([-a[0], *a[1:]], b, d),
            ([*a[:-1], -a[-1]], b, d),
            (a, less(raw, -d, a), d),
        ],
        "reversed": [(a[::-1], b, d), (a, b[::-1], d), (a[::-1], b[::-1], d)],
        "not-monic": [
            (times(lead, a), b, d),
            (a, times(lead, b), d),
            (a, b, lead * d),
            (a, times(lead, b), lead * d),
            (times(lead, a), less(raw, d, times(lead, a)), d),
            (times(lead, a), times(lead, less(raw, d, times(lead, a))), lead * d),
        ],
        "feedthrough": [(a, b, 0), (a, raw, d), (a, raw, 0)],
    }
    right = companion(form, a, b, d)
    for slip, ways in worked.items():
        for way in ways:
            whole = companion(form, *way)
            yield slip, whole
            if form == "markov":  # where A alone leaves B as it was
                yield slip, (whole[0], *right[1:])


def _in_factors(G, form, right):
    A, B, C, D = right
    n, lead = A.rows, G.written_den[0]
    mirrored = A - 2 * sp.diag(*A.diagonal())
    one = A.copy()
    one[0, 0] *= -1
    yield "sign", (mirrored, B, C, D)
    if form == "diagonal":
        yield "sign", (one, B, C, D)
        # The residues are then worked out at the wrong poles too.
        den = sp.Poly(G.den, S)
        wrong = st.tf(list(G.num), (den.compose(sp.Poly(-S, S)) * (-1) ** n).all_coeffs(), G.dt)
        yield "sign", matrices(st.realize(wrong, form))
    yield "not-monic", (A, B, lead * C, D)
    yield "not-monic", (A, B, lead * C, lead * D)
    yield "feedthrough", (A, B, C, 0 * D)
    if form in PARALLELS:
        yield "residue", (A, B, C[:, ::-1], D)
        yield "residue", (A, B, C + sp.eye(n)[-1, :], D)
        yield "residue", (A, B, C * sp.diag(3, *[1] * (n - 1)), D)
        yield "residue", (A, B, C.extract([0], [*range(1, n), 0]), D)


def _in_inverting(model):
    A, B, C, D = matrices(model)
    minus, plus = S * sp.eye(A.rows) - A, S * sp.eye(A.rows) + A
    adjugate, determinant = minus.adjugate(), minus.det()
    unsigned = sp.Matrix(*A.shape, lambda i, j: adjugate[i, j] * (-1) ** (i + j))
    ways = [
        ("sign", C * plus.adjugate() * B / plus.det() + D),
        ("sign", C * adjugate * B / plus.det() + D),
        ("sign", C * unsigned * B / determinant + D),
        ("transposed", C * adjugate.T * B / determinant + D),
        ("feedthrough", C * adjugate * B / determinant),
        ("feedthrough", (C * adjugate * B + D) / determinant),
    ]
    point = sp.Rational(1009, 101)
    for slip, G in ways:
        if G.subs(S, point) != value_at((A, B, C, D), point):
            yield slip, G


def _in_any_model(right):
    A, B, C, D = right
    yield "transposed", (A.T, B, C, D)
    if B.shape == C.T.shape:
        yield "transposed", (A, C.T, B.T, D)


def planted(problem):
    """Yield each slip that makes this problem's answer wrong, and the answer that it gives."""
    if not isinstance(problem.answer, st.StateSpace):
        yield from _in_inverting(problem.given)
        return
    right, form = matrices(problem.answer), problem.form
    A, B, C, D = right
    G = st.tf(problem.answer) if isinstance(problem.given, st.StateSpace) else problem.given
    if form is None or G.shape != (1, 1):
        ways = [("sign", (-A, B, C, D)), ("feedthrough", (A, B, C, 0 * D))]
    else:
        ways = list(_in_chains(G, form) if form in CHAINS else _in_factors(G, form, right))
    seen = set()
    for slip, answer in [*ways, *_in_any_model(right)]:
        key = (slip, *map(sp.ImmutableMatrix, answer))
        if key not in seen and not same_function(answer, right):
            seen.add(key)
            yield slip, answer
    yield from _in_presenting(problem, right)


def _in_presenting(problem, right):
    A, B, C, D = right
    n = A.rows
    yield "shape", (A, B.col_join(B[:1, :]), C, D)
    yield "unreadable", (A, B, [["2 +"] * n] * C.rows, D)
    if problem.form and n > 1:
        T = sp.Matrix(n, n, lambda i, j: min(i, j) + 1)
        yield "other-form", (T.inv() * A * T, T.inv() * B, C * T, D)
    # A slip of the pen, by a number that no other slip would give.
    yield "other", (A + sp.diag(*[0] * (n - 1), sp.Rational(100, 7)), B, C, D)
    # Residues are shared between B and C in sevenths, and then cut to two digits.
    if problem.form in PARALLELS:
        short = [[f"{float(x) / 7:.2g}" for x in row] for row in C.tolist()]
        if any(x % 7 for x in C):
            yield "too-rounded", (A, 7 * B, short, D)
