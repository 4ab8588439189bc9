"""Naming the slip, and saying where to look."""

import re
from collections import Counter
from itertools import product

import pytest

import ssteach as st
from tests.exercises.planting import matrices, planted, rounded


def test_planted_slips_are_named():
    hits, tries = Counter(), Counter()
    for topic, level in product(st.TOPICS, (1, 2, 3)):
        problem = st.problem(topic, level, 40)
        for slip, answer in planted(problem):
            feedback = problem.check(answer)
            tries[slip] += 1
            hits[slip] += feedback.mistake == slip
            assert not feedback.correct or slip == "other-form"
    assert len(tries) == 11
    assert all(hits[slip] >= 0.95 * tries[slip] for slip in tries), tries - hits


G = "(4s^3+10s^2+46s+14)/(2s^3+14s^2+6s+10)"
A, B, C, D = "[0 1 0; 0 0 1; -5 -3 -7]", [0, 0, 1], [-3, 17, -9], 2
SLIPS = [
    (("[0 1 0; 0 0 1; 5 3 7]", B, C, D), "sign", "signs in A."),
    (("[0 1 0; 0 0 1; -5 3 -7]", B, C, D), "sign", "signs in A."),
    ((A, B, [3, -17, 9], D), "sign", "signs in C."),
    ((A, B, [17, 29, 19], D), "sign", "is subtracted"),
    ((A, B, C, -2), "sign", "signs in D."),
    (("[0 1 0; 0 0 1; -7 -3 -5]", B, C, D), "reversed", "last row of A"),
    ((A, B, C[::-1], D), "reversed", "in C are"),
    ((A, B[::-1], C, D), "reversed", "in B are"),
    (("[0 1 0; 0 0 1; -10 -6 -14]", B, C, D), "not-monic", "A does not"),
    ((A, B, [-6, 34, -18], 4), "not-monic", "C and D do not"),
    ((A, B, C, 4), "not-monic", "D does not"),
    ((A, B, C), "feedthrough", "Only D keeps"),
    ((A, B, C, 11), "feedthrough", "Only D keeps"),
    ((A, B, [7, 23, 5], D), "feedthrough", "not been taken out"),
    ((A, B, [7, 23, 5], 0), "feedthrough", "divide first"),
    ((A + "'", B, C, D), "transposed", "A is transposed"),
    ((A, C, B, D), "transposed", "B and C have changed places"),
    ((A, [C], [[0], [0], [1]], D), "transposed", "B and C have changed places"),
    (("[0 1 0; 0 0 1; 5 3 7]", B, C[::-1], D), "sign", "second slip in C"),
    (("[0 1 0; 0 0 1; -7 -3 -5]", B, [1, 1, 1], D), "reversed", "go over the other entries"),
    (("[0 1 0; 0 0 1; -5 -4 -7]", B, C, D), "other", "in the s term, so look at A"),
    ((A, B, [-3, 17, 20], D), "other", "numerator differs from that of G in the s^2 term"),
    ((A, [0, 1], C, D), "shape", "B needs 3 rows"),
    (("[0 1 0; 0 0; 1 1 1]", B, C, D), "shape", "row 2"),
    ((A, B, [-3, "17 +", -9], D), "unreadable", "C, entry 2"),
]


def test_the_answer_that_the_slips_start_from():
    assert st.check(G, (A, B, C, D), "controllable")


@pytest.mark.parametrize(("answer", "mistake", "words"), SLIPS)
def test_slips_in_the_controllable_form(answer, mistake, words):
    feedback = st.check(G, answer, "controllable")
    assert (feedback.mistake, feedback.correct) == (mistake, False)
    assert words in feedback.message
    assert st.check(G, answer).mistake == mistake
    if mistake not in ("other", "shape", "unreadable"):
        assert not re.search("[2-9]", feedback.message)  # no entry is given away


def test_other_shows_the_function_of_the_answer():
    message = st.check("1/(s^2+3s+2)", ("[0 1; -2 -4]", [0, 1], [1, 0], 0)).message
    assert "1/(s^2 + 4 s + 2)" in message and "3" not in message


@pytest.mark.parametrize(
    ("G", "answer", "words"),
    [
        ("(s+2)/(s^2+3s+5)", ("[0 1; -5 -3]", [0, 1], [6, 3]), "times a constant"),
        (
            "(z^-1+2z^-2)/(1+z^-1+3z^-3)",
            ("[0 1 0; 0 0 1; -3 0 -1]", [0, 0, 1], [2, 1, 0]),
            "power of z",
        ),
        ("1/(s^2+3s+2)", (-1, 1, 1), "degree 1"),
        ("3/(s^3+5s^2+2)", ("[0 1 0; 0 0 1; -2 -5 0]", [0, 0, 3], [1, 0, 0]), "is missing"),
        ("1/(s+b)", ("-c", 1, 1), "has c in it"),
        ("1/(s+9)", ("-9.01", 1, 1), "It is close"),
        ([["1/(s+1)", "2/(s+1)"]], (-1, [[1, 5]], 1), "from input 2 to output 1"),
    ],
)
def test_other_says_how_it_differs(G, answer, words):
    feedback = st.check(G, answer)
    assert feedback.mistake == "other" and words in feedback.message


@pytest.mark.parametrize(
    ("form", "G", "answer", "mistake", "words"),
    [
        (
            "diagonal",
            "2/(s+1)+5/(s+3)",
            ("[-3 0; 0 -1]", [1, 1], [2, 5]),
            "residue",
            "not their places",
        ),
        ("diagonal", "2/(s+1)+5/(s+3)", ("[-3 0; 0 -1]", [5, -2], [1, 1]), "residue", "wrong sign"),
        ("diagonal", "2/(s+1)+5/(s+3)", ("[-3 0; 0 -1]", [5, 2], [5, 2]), "residue", "multiply"),
        ("diagonal", "2/(s+1)+5/(s+3)", ("[3 0; 0 -1]", [1, 1], [5, 2]), "sign", "pole at"),
        (
            "jordan",
            "2/(s+1)^2+5/(s+1)",
            ("[-1 1; 0 -1]", [0, 1], [5, 2]),
            "residue",
            "Within a block",
        ),
        ("jordan", "2/(s+1)^2+5/(s+1)", ("[-1 0; 1 -1]", [0, 1], [2, 5]), "transposed", "A is"),
        ("jordan", "2/(s+1)^2+5/(s+1)", ("[-1 0; 0 -1]", [1, 1], [2, 5]), "other", "chain"),
        (
            "modal",
            "(s+7)/((s+1)^2+4)",
            ("[-1 -2; 2 -1]", [0, 1], [3, 1]),
            "transposed",
            "Either sign",
        ),
        ("modal", "(s+7)/((s+1)^2+4)", ("[-1 2; 2 -1]", [0, 1], [3, 1]), "sign", "opposite signs"),
        ("cascade", "(s+5)/((s+1)(s+2))", ("[-1 0; -6 -2]", [1, 1], [0, 1]), "sign", ""),
        (
            "cascade",
            "(s+5)/((s+1)(s+2))",
            ("[-1 0; 5 -2]", [1, 1], [0, 1]),
            "feedthrough",
            "section",
        ),
        ("markov", "(s+5)/(s^2+3s+2)", ("[0 1; -2 -3]", [1, 5], [1, 0]), "other", "long division"),
        (
            "phase-variable",
            "5/(s^2+3s+2)",
            ("[0 1; -2 -3]", [0, 5], [0, 1]),
            "reversed",
            "in C are",
        ),
        ("controllable", "5/(s^2+3s+2)", ("[0 1; -2 -3]", [0, -1], [5, 0]), "sign", "in B."),
        (
            "controllable",
            "5/(s^2+3s+2)",
            ("[0 1; -1/2 -3/2]", [0, 1], ["5/2", 0]),
            "reversed",
            "in A",
        ),
        (
            "phase-variable",
            "1/(ms^2+bs+k)",
            ("[0 1; -k -b]", [0, 1], [1, 0]),
            "not-monic",
            "A and B",
        ),
        ("observable", "(z+5)/(z^2+3z+2)", ("[3 1; 2 0]", [1, 5], [1, 0]), "sign", "equals sign"),
    ],
)
def test_slips_in_other_forms(form, G, answer, mistake, words):
    feedback = st.check(G, answer, form)
    assert feedback.mistake == mistake and words in feedback.message


@pytest.mark.parametrize("form", ["diagonal", "modal"])
def test_slips_among_rounded_numbers(form):
    G = st.tf("(4s^3+2s+10)/(2s^3+4s^2+6s+8)")
    A, B, C, D = matrices(st.realize(G, form))
    ways = {
        "sign": (-A, B, C, D),
        "residue": (A, B, C[:, ::-1], D),
        "not-monic": (A, B, 2 * C, D),
        "feedthrough": (A, B, C, 0 * D),
    }
    assert {slip: st.check(G, rounded(x, 3), form).mistake for slip, x in ways.items()} == {
        x: x for x in ways
    }


def test_slips_in_a_general_basis():
    A, B, C, D = matrices(st.transform(st.realize(G), "[1 2 0; 3 1 1; 1 0 4]"))
    ways = {"sign": (-A, B, C, D), "transposed": (A.T, B, C, D), "feedthrough": (A, B, C, 0 * D)}
    for slip, answer in ways.items():
        assert st.check(G, answer).mistake == st.check(G, rounded(answer, 5)).mistake == slip


@pytest.mark.parametrize(
    ("answer", "mistake", "words"),
    [
        ("3 + (s+8)/(s^2+5s+10)", None, "transfer function"),
        ("(3s^2+16s+38)(s+1)/((s^2+5s+10)(s+1))", None, "transfer function"),
        ("3 + (s-8)/(s^2-5s+10)", "sign", "in place of"),
        ("3 + (s+8)/(s^2-5s+10)", "sign", "det(s I + A)"),
        ("3 + s/(s^2+5s+10)", "sign", "Cofactors"),
        ("3 + (s-2)/(s^2+5s+10)", "transposed", "untransposed"),
        ("3 + (s+5)/(s^2+5s+10)", "other", "change places"),
        ("3 + (s+8)/(s^2+5s-2)", "sign", "product"),
        ("(s+8)/(s^2+5s+10)", "feedthrough", "D is missing"),
        ("(s+11)/(s^2+5s+10)", "feedthrough", "whole fraction"),
        ("7 + (s+8)/(s^2+5s+10)", "feedthrough", "constant"),
        ("(s-2)/(s^2+5s+10)", "transposed", "second slip"),
        ("(3s^2+16s+38)/(s^2+5s+11)", "other", "the constant term, so look at the determinant"),
        ("(3z^2+16z+38)/(z^2+5z+10)", "other", "function of s"),
        ([["1/s", "1/s"]], "shape", "1×2"),
        ("(s+8", "unreadable", "bracket"),
    ],
)
def test_slips_from_a_model_to_its_function(answer, mistake, words):
    feedback = st.check(st.ss("[-1 2; -3 -4]", [1, 2], [1, 0], 3), answer)
    assert feedback.mistake == mistake and words in feedback.message
    assert mistake is None or "38" not in feedback.message or "38" in answer


def test_a_transposed_transfer_matrix():
    model = st.ss(-1, 1, [[1], [2]])
    assert st.check(model, [["1/(s+1)", "2/(s+1)"]]).mistake == "transposed"
