"""Every displayed equation is true, on random systems and on each awkward kind."""

from dataclasses import replace
from random import Random

import pytest
import sympy as sp

import ssteach as st
from ssteach.derivations import written as w
from ssteach.derivations.board import show
from ssteach.derivations.printing import formula_of
from ssteach.text.latex import write_latex
from tests.derivations.prover import prove
from tests.text.latex_reader import read

NEAR = {"m": 1, "b": 1, "k": 3, "R": 5, "L": 1, "C": 0.5}


def proved(system, form=None, start=None, **options):
    derivation = st.derive(system, form, NEAR, **options)
    assert prove(system, derivation, NEAR, start) >= 3
    assert len(derivation.steps) >= 3 and derivation.steps[-1].title == "Check the result"
    assert all(step.title and step.text and step.equations for step in derivation.steps)
    return derivation


def random_function(random, repeats):
    """Real and complex poles, some irrational; any numerator; any leading coefficient."""
    x = random.choice([st.s, st.z])
    factors = [x + 1, x, x - sp.S.Half, x + 3, x**2 + 2 * x + 5, x**2 + x + 1, x**2 - 2]
    chosen = random.sample([*factors, x**3 + 2 * x + 7], random.randint(1, 2))
    den = sp.Poly(sp.prod(chosen) * chosen[0] ** random.randint(0, repeats), x)
    num = [random.randint(-5, 5) for _ in range(random.randint(0, den.degree()))]
    den *= random.choice([1, 1, 2, -3])
    return st.tf([*num, random.randint(1, 9)], den.all_coeffs(), dt=True if x is st.z else None)


def random_model(random, inputs=1, outputs=1):
    n = random.randint(1, 4)
    shapes = ((n, n), (n, inputs), (outputs, n), (outputs, inputs))
    parts = ([[random.randint(-3, 3) for _ in range(q)] for _ in range(p)] for p, q in shapes)
    return st.ss(*parts, dt=random.choice([None, 0.5]))


@pytest.mark.parametrize("form", st.FORMS)
def test_random_functions_in_every_form(form):
    random = Random(form)
    for _ in range(6):
        G = random_function(random, repeats=form != "diagonal")
        assert proved(G, form).result == st.realize(G, form)


KINDS = [
    *map(st.tf, ["2", "0/(s+1)", "(2s+1)/(4s+8)", "1/s^2", "(s+1)/(s^2+3s+2)", "1/(s+2j)(s+1)"]),
    *map(st.tf, ["1/(ms^2+bs+k)", "s/(LCs^2+RCs+1)", "(z^-1-z^-3)/(1+2z^-1+z^-2)"]),
    *map(st.tf, ["(s+4)/(s^2+2s+5)^3", "(s^2+1)/(s^3+6s^2+11s+6)", "(b1 s+b0)/((s-p1)(s-p2)^2)"]),
    *map(
        st.ode, ["m x'' + b x' + k x = f", "2y'' + 3y' + y = u'' + 4u", "2y[k] - y[k-2] = u[k-2]"]
    ),
    st.discretize("(s+3)/((s+1)^2 (s+2))", 0.5),
    st.tf([["1/(s+1)", "(s+3)/(s+2)"], ["0", "1/(s^2+2s+2)"]]),
    st.tf([["1/(z-0.5)^2"], ["z/(z-0.5)"]]),
    st.tf([["1/(s+1)^2", "2/(s+1)"]]),
    st.tf([["1", "2"]]),
]


@pytest.mark.parametrize("G", KINDS, ids=lambda G: str(G).splitlines()[0])
def test_each_kind_gives_what_realize_gives_or_its_error(G):
    for form in st.FORMS:
        try:
            expected = st.realize(G, form, NEAR)
        except st.FormError as error:
            expected = str(error)
        try:
            found = proved(G, form).result
        except st.FormError as error:
            found = str(error)
        assert found == expected
    assert proved(G, "minimal").result == st.minimal(G)
    assert proved(st.realize(G)).result.equivalent(G)


@pytest.mark.parametrize(("inputs", "outputs"), [(1, 1), (2, 1), (2, 3)])
def test_random_models_to_their_functions(inputs, outputs):
    random = Random(inputs + outputs)
    for _ in range(3):
        model = random_model(random, inputs, outputs)
        start = [random.randint(-4, 4) for _ in range(model.order)]
        assert proved(model).result == st.tf(model)
        proved(model, start=start, initial_state=True)
        proved(model, start=start, initial_state=start)


@pytest.mark.parametrize("form", st.FORMS)
def test_a_scrambled_model_is_brought_back_to_each_form(form):
    random = Random(form)
    for _ in range(2):
        G = st.minimal(random_function(random, repeats=form != "diagonal"))
        n = G.order
        T = sp.Matrix(n, n, lambda i, j: 1 + i + 2 * j if i <= j else 0) if n else sp.zeros(0)
        model = proved(st.realize(G), T=T).result
        assert model == st.transform(st.realize(G), T)
        assert proved(model, form).result == st.realize(G, form)


@pytest.mark.parametrize(
    ("model", "form"),
    [
        (st.realize("(s+1)/(s^2+3s+2)", "observable"), "observable-dual"),
        (st.ss([[2, 1, 0], [0, 2, 0], [1, 1, 2]], [[1, 0], [0, 1], [1, 1]], [[1, 0, 1]]), "jordan"),
        (st.realize([["1/(s+1)", "1/(s+2)"], ["1/s", "0"]]), "controllable-top"),
        (st.realize("1/(ms^2+bs+k)"), "modal"),
        (st.realize("3"), "jordan"),
    ],
)
def test_awkward_changes_of_states(model, form):
    assert proved(model, form).result == st.realize(model, form, NEAR)


def test_planted_hidden_modes_are_found_and_named():
    sorted_model = st.ss(sp.diag(-1, -2, 3, -4), [1, 1, 0, 0], [1, 0, 1, 0])
    model = st.transform(sorted_model, [[1, 2, 0, 1], [0, 1, 1, 0], [1, 0, 1, 3], [0, 0, 1, 1]])
    derivation = proved(model, "minimal")
    assert derivation.result == st.minimal(model) and derivation.result.order == 1
    for found in (derivation, proved(model)):
        text = " ".join(step.text for step in found.steps)
        assert "$-2$ is hidden: the output cannot see it (unobservable)" in text
        assert "$3$ is hidden: the input cannot reach it (uncontrollable)" in text
        assert "$-4$ is hidden: the input cannot reach it, nor" in text
        assert "does not die away" in text


def test_a_minimal_model_is_kept_and_a_dead_one_loses_every_state():
    model = st.realize("1/(s^2+s+1)")
    assert proved(model, "minimal").result == model
    assert proved(st.ss([[1]], [0], [1], 2), "minimal").result.order == 0


def test_transfer_matrices_with_zero_blocks_and_in_the_packed_layout():
    proved(st.tf([["2s/s", "-s/s"]]), "markov")
    proved(st.tf([["3z/(z^2-z)"], ["(z^2+z)/(z^2-z)"]]), "observable")
    with st.notation(layout="packed"):
        proved(st.tf([["1/(s+1)^2", "2/(s+1)"]]), "modal")


def test_large_systems_are_proved_too():
    G = st.tf([3, 0, 1], [1, 2, -3, 4, 1, 6, 2, 8, -1, 3, 7])
    for form in ("observable", "markov", "modal"):
        proved(G, form)
    proved(st.realize(G))


@pytest.mark.parametrize("form", ["controllable", "observable-dual", "modal", "cascade"])
def test_the_prover_catches_any_one_equation_that_is_off(form):
    G = st.tf("(2s^2+s+5)/(s^2+2s+5)")
    derivation = st.derive(G, form)
    for place, step in enumerate(derivation.steps):
        left, right = step.equations[-1].args
        spoiled = replace(
            step, parts=(*step.parts, show((left, w.term(sp.Rational(101, 100), right))))
        )
        steps = (*derivation.steps[:place], spoiled, *derivation.steps[place + 1 :])
        if not right.is_Matrix or any(right.doit()):
            with pytest.raises(AssertionError):
                prove(G, replace(derivation, steps=steps))


def random_expression(random, depth):
    if not depth:
        k = sp.Symbol("k")
        numbers = [1, -1, 2, -3, sp.Rational(4, 3), -sp.S.Half, sp.sqrt(3) / 2, 1 - 2 * sp.I]
        return w.value(random.choice([*numbers, 2 * sp.I, k, -k / 2, 1 - k, -2 * k, st.s, st.s]))
    a, b, c = (random_expression(random, random.randrange(depth)) for _ in range(3))
    builders = [w.total, w.times, w.product, lambda a, b, c: w.total(a, w.minus(w.times(b, c)))]
    builders += [lambda a, b, _: w.over(a, b), lambda a, *_: w.raised(a, random.choice([-1, 2]))]
    return random.choice(builders)(a, b, c)


def test_the_latex_of_a_written_expression_reads_as_that_expression():
    """The proofs are of SymPy objects, so the printer must not lose a bracket or a sign."""
    random, checked = Random(5), 0
    for _ in range(350):
        expression = random_expression(random, 3)
        expected = expression.doit().xreplace({sp.Symbol("k"): sp.S(7) / 5, st.s: sp.S(3) / 11})
        latex = write_latex(formula_of(expression))
        if expected.is_finite and expected != 0 and "dots" not in latex:
            assert read(latex, k=7 / 5, s=3 / 11) == pytest.approx(complex(expected)), latex
            checked += 1
    assert checked > 300
