"""What each form accepts: its own layout, with the freedoms that textbooks differ on."""

from itertools import product

import pytest
import sympy as sp

import ssteach as st
from ssteach.exercises.layouts import called
from ssteach.theory.forms import get_form
from tests.oracles import cases, plain, plain_matrix, realizes

TEXTBOOK = cases("textbook")


@pytest.mark.parametrize("case", TEXTBOOK["realize"], ids=lambda case: case["id"])
def test_the_textbook_answers(case):
    answer = tuple(case[name] for name in "ABCD")
    assert st.check(case["tf"], answer, case["form"]) and st.check(case["tf"], answer)
    A, B, C, D = (plain_matrix(x) for x in answer)
    assert not st.check(case["tf"], (A, 2 * B, C, D))


@pytest.mark.parametrize("case", TEXTBOOK["to_tf"], ids=lambda case: case["id"])
def test_the_textbook_functions(case):
    model = st.ss(*(case[name] for name in "ABCD"))
    assert st.check(model, case["tf"])
    assert not st.check(model, 2 * st.tf(case["tf"]))


@pytest.mark.parametrize(("asked", "given"), list(product(st.FORMS, repeat=2)))
def test_another_form_is_named(asked, given):
    G = st.tf("(2s^2+3s+7)/((s+1)(s+2)(s+4))")
    twins = [{"controllable", "phase-variable"}, {"diagonal", "jordan", "modal"}]
    family = next((x for x in twins if given in x), {given})
    feedback = st.check(G, st.realize(G, given), asked)
    if asked in family:
        assert feedback.correct
    else:
        assert feedback.mistake == "other-form"
        assert f"it is in {called(get_form(min(family)))}," in feedback.message


FREEDOMS = [
    ("diagonal", "1/(s+1)+2/(s+3)", ("[-3 0; 0 -1]", [1, 1], [2, 1])),
    ("diagonal", "1/(s+1)+2/(s+3)", ("[-1 0; 0 -3]", [1, 2], [1, 1])),
    ("diagonal", "1/(s+1)+6/(s+3)", ("[-1 0; 0 -3]", [-1, 2], [-1, 3])),
    ("diagonal", "2/(s^2+1)", ("[-1j 0; 0 1j]", ["1j", "-1j"], [1, 1])),
    ("jordan", "5/(s+1)+2/(s+3)^2+7/(s+3)", ("[-3 1 0; 0 -3 0; 0 0 -1]", [0, 1, 1], [2, 7, 5])),
    ("jordan", "2/(s+3)^2+7/(s+3)", ("[-3 1; 0 -3]", [7, 2], [1, 0])),
    ("modal", "(s+7)/((s+1)^2+4)", ("[-1 -2; 2 -1]", [0, 1], [-3, 1])),
    ("modal", "(s+7)/((s+1)^2+4)", ("[-1 2; -2 -1]", [1, 3], [1, 0])),
    ("modal", "(s+7)/((s+1)^2+4)+1/s", ("[-1 2 0; -2 -1 0; 0 0 0]", [0, 1, 1], [3, 1, 1])),
    (
        "modal",
        "1/(s^2+1)^2",
        ("[0 -1 1 0; 1 0 0 1; 0 0 0 -1; 0 0 1 0]", [0, 0, 0, 1], "[0 -1/2 -1/2 0]"),
    ),
    ("cascade", "4(s+3)/((s+1)(s+2))", ("[-1 0; 1 -2]", [4, 0], [1, 1])),  # the zero second
    ("cascade", "4(s+3)/((s+1)(s+2))", ("[-2 0; 1 -1]", [1, 1], [0, 4])),  # the gain last
    ("cascade", "4(s+3)/((s+1)(s+2))", ("[-2 2; 0 -1]", [4, 4], [1, 0])),  # from the output
    ("cascade", "(s+3)/((s+1)(s^2+2s+5))", ("[0 1 0; -5 -2 0; 3 1 -1]", [0, 1, 0], [0, 0, 1])),
    ("cascade", "(s^2+1)/((s+1)(s+2))", ("[0 1; -2 -3]", [0, 1], [-1, -3], 1)),
    ("controllable", "(s+1)/(s^2+3s+2)", (-2, 1, 1)),  # with the common factor cancelled
]


@pytest.mark.parametrize(("form", "G", "answer"), FREEDOMS)
def test_freedoms(form, G, answer):
    assert realizes(st.ss(*answer), st.tf(G).expr)
    assert st.check(G, st.ss(*answer), form)


NOT_FREEDOMS = [
    ("controllable", "2/(s^2+3s+2)", ("[0 1; -2 -3]", [0, 2], [1, 0]), "phase-variable form"),
    ("phase-variable", "2/(s^2+3s+2)", ("[0 1; -2 -3]", [0, 1], [2, 0]), "controllable"),
    ("controllable", "4/(s^2+3s+2)", ("[0 1; -2 -3]", [0, 2], [2, 0]), "Look at B"),
    ("jordan", "2/((s+1)(s+2))", ("[-1 1; 0 -2]", [0, 1], [2, 0]), "cascade"),
    ("jordan", "2/(s+1)^2", ("[-1 2; 0 -1]", [0, 1], [1, 0]), "cascade"),
    ("modal", "2/(s^2+1)", ("[-1j 0; 0 1j]", ["1j", "-1j"], [1, 1]), "diagonal"),
    ("modal", "1/(s^2+4)", ("[0 1; -4 0]", [0, 1], [1, 0]), "controllable"),
    ("cascade", "1/(s^2+3s+2)", ("[0 1; -2 -3]", [0, 1], [1, 0]), "controllable"),
    ("cascade", "1/(s+1)+1/(s+2)", ("[-1 0; 0 -2]", [1, 1], [1, 1]), "diagonal"),
    ("cascade", "(2s+4)/((s+1)(s+3))", ("[-1 0; 1 -3]", [1, "3/2"], ["1/2", 1]), "not in cascade"),
]


@pytest.mark.parametrize(("form", "G", "answer", "words"), NOT_FREEDOMS)
def test_what_is_no_freedom(form, G, answer, words):
    assert realizes(st.ss(*answer), st.tf(G).expr)
    feedback = st.check(G, st.ss(*answer), form)
    assert feedback.mistake == "other-form" and words in feedback.message


def test_a_model_that_is_not_minimal_gets_a_remark():
    feedback = st.check("1/(s+1)", ("[-1 0; 0 -5]", [1, 0], [1, 1], 0))
    assert feedback.correct and "not minimal" in feedback.message
    assert "minimal" not in st.check("1/(s+1)", (-1, 1, 1, 0)).message


def test_a_constant_needs_no_states():
    assert st.check("2", ([], [], [], 2), "jordan")
    assert st.check("2", ([], [], [], 3)).mistake == "feedthrough"
    assert st.check("1/(s+1)", ([], [], [], 0)).mistake == "other"


@pytest.mark.parametrize("form", [x for x in st.FORMS if x != "cascade"])
def test_several_inputs_and_outputs(form):
    G = st.tf([["1/(s+1)", "(s+4)/(s+2)", "0"], ["3/(s+2)", "1/((s+1)(s+2))", "5/(s+1)"]])
    model = st.realize(G, form)
    assert st.check(G, model, form) and st.check(G, model)
    other = "observable" if form != "observable" else "controllable"
    assert st.check(G, model, other).mistake == "other-form"
    assert st.check(G, (model.A, model.B, model.C, 0), form).mistake == "feedthrough"
    assert st.check(G, (-model.A, model.B, model.C, model.D), form).mistake == "sign"
    assert st.check(G, (model.A.T, model.C.T, model.B.T, model.D.T)).mistake == "transposed"
    assert st.check(G, (model.A, model.B[:, :2], model.C, 0)).mistake == "shape"


@pytest.mark.parametrize("form", st.FORMS)
def test_symbols(form):
    G = st.tf("(s+c)/(ms^2+bs+k)")
    model = st.realize(G, form, near={"m": 1, "b": 1, "k": 1})
    assert st.check(G, model, form)
    assert not st.check(G, model.subs(c=1), form)


def test_symbolic_answers_are_compared_as_expressions():
    G = st.tf("(b1 s+b0)/(s^2+a1 s+a0)")
    assert st.check(G, ([[0, 1], ["-a_0", "-(a1^2-a1)/(a1-1)"]], [0, 1], ["b0", "b_1"]), "ccf")
    t = sp.Symbol("t")
    assert st.check("1/(s+1)", (-1, t, 1 / t, 0))
    assert st.check(st.tf("1/(mass s+1)", symbols="mass"), ("-1/mass", 1, "1/mass", 0))
    assert st.check(plain("K/(T*s+1)"), ("-1/T", 1, "K/T", 0))


def test_a_model_may_be_asked_for_in_a_form():
    model = st.ss("[0 1; -2 -3]", [0, 1], [1, 0])
    assert st.check(model, ("[-1 0; 0 -2]", [1, 1], [1, -1], 0), "diagonal")
    assert st.check(model, model, "diagonal").mistake == "other-form"


@pytest.mark.parametrize(
    ("G", "form", "words"),
    [
        ("1/(s+1)^2", "diagonal", "no right answer"),
        ("s^2/(s+1)", None, "improper"),
        ("1/s", "diagnal", "diagonal"),
    ],
)
def test_a_question_with_no_answer_is_the_askers_error(G, form, words):
    with pytest.raises(st.FormError, match=words):
        st.check(G, (-1, 1, 1, 0), form)
