"""The worked examples, and the inputs on which other tools went wrong."""

import pytest
import sympy as sp

import ssteach as st
from tests.oracles import cases, plain, plain_matrix, realizes, same

TEXTBOOK, HARD = cases("textbook"), cases("hard")["cases"]


def each(items):
    return pytest.mark.parametrize("case", items, ids=lambda case: case.get("id"))


@each(TEXTBOOK["realize"])
def test_textbook_realization(case):
    model = st.realize(case["tf"], case["form"])
    for name in "ABCD":
        assert same(getattr(model, name), plain_matrix(case[name])), name
    assert model.exact
    assert (model.dt is True) == ("z" in case["tf"])
    assert st.tf(model) == st.tf(case["tf"])
    assert st.minimal(model).order == case.get("minimal_order", st.minimal(case["tf"]).order)


@each(TEXTBOOK["to_tf"])
def test_textbook_transfer_function(case):
    assert st.tf(st.ss(*(case[name] for name in "ABCD"))) == st.tf(case["tf"])


@each(TEXTBOOK["resolvent"])
def test_textbook_resolvent(case):
    found = st.resolvent(st.ss(case["A"], [0, 0, 1], [1, 0, 0]))
    assert same(found * plain(case["det"]), plain_matrix(case["adjugate"]))


@each(TEXTBOOK["similar"])
def test_textbook_similarity(case):
    first, second = (st.realize(case["tf"], case[which]) for which in ("first", "second"))
    if case["T"] is None:
        with pytest.raises(st.NotSimilarError, match="is controllable, but the second is uncontr"):
            st.similarity(first, second)
    else:
        assert st.similarity(first, second) == plain_matrix(case["T"])


def given(case):
    dt = True if case["discrete"] else None
    if "A" in case:
        return st.ss(*(case[name] for name in "ABCD"), dt=dt)
    return st.tf(case["num"], case["den"], dt=dt) if "num" in case else st.tf(case["expect_tf"])


@pytest.mark.parametrize("form", st.FORMS)
@each(HARD)
def test_hard_case(case, form):
    system = given(case)
    refusals = {
        ("improper-leading-zero", form): "improper",
        ("double-integrator-fast-zero", "diagonal"): "jordan",
        ("repeated-pole-modal", "diagonal"): "jordan",
        ("mimo-repeated-pole-minreal", "diagonal"): "jordan",
        ("complex-denominator", "modal"): "jordan",
        ("complex-denominator", "cascade"): "jordan",
        ("mimo-wood-berry", "cascade"): "one input",
        ("mimo-repeated-pole-minreal", "cascade"): "one input",
    }
    if (case["id"], form) in refusals:
        with pytest.raises(st.FormError, match=refusals[case["id"], form]):
            st.realize(system, form)
        return
    near = {"J": 1, "b": 1, "K": 1, "L": 1, "R": 1}
    model = st.realize(system, form, near=near)
    assert realizes(model, plain_matrix(case["expect_tf"]))
    assert st.tf(model).equivalent(system)
    assert st.minimal(model).order == case["expect_minimal_order"]
    if case["id"] == "order16-badly-scaled":
        assert all(mode.stable for mode in st.modes(model))
    if model.shape == (1, 1):
        assert len(st.tf(model).num) == len(st.tf(system).num), "a false zero appeared"
        assert all(
            sp.re(value) == value for value in model.A if form == "modal" and value.is_number
        )
