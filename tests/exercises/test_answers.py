"""Every spelling of an answer is read, and none raises an error."""

import pickle
import re
import subprocess
import sys
from functools import partial
from pathlib import Path

import control
import numpy as np
import pytest
import scipy.signal
import sympy as sp
from hypothesis import given, settings
from hypothesis import strategies as hs

import ssteach as st

G = st.tf("(s+5)/(s^2+3s+2)")
MATRICES = ([[0, 1], [-2, -3]], [[0], [1]], [[5, 1]], [[0]])
MODEL = st.ss(*MATRICES)


@pytest.mark.parametrize(
    "answer",
    [
        MATRICES,
        list(MATRICES),
        MATRICES[:3],
        dict(zip("ABCD", MATRICES, strict=True)),
        tuple(map(np.array, MATRICES)),
        tuple(map(sp.Matrix, MATRICES)),
        MODEL,
        control.ss(*MATRICES),
        scipy.signal.StateSpace(*MATRICES),
        "A = [0 1; -2 -3]; B = [0; 1]; C = [5 1]; D = 0",
        ("0\t1\n−2\t−3", "0\n1", "5 1", None),
    ],
    ids=lambda answer: type(answer).__name__,
)
def test_spellings_of_a_model(answer):
    assert st.check(G, answer, "controllable")
    assert st.check("(5s+1)/(s^2+3s+2)", answer).mistake == "reversed"


@pytest.mark.parametrize(
    "answer",
    [
        "4/(s+1) - 3/(s+2)",
        ([1, 5], [1, 3, 2]),
        G,
        G.expr,
        control.tf([2, 10], [2, 6, 4]),
        "y'' + 3y' + 2y = u' + 5u",
    ],
    ids=str,
)
def test_spellings_of_a_function(answer):
    assert st.check(MODEL, answer)


def test_bare_matrices_and_lists_take_the_time_base_of_the_question():
    model = st.ss(0.5, 1, 1, 0, dt=0.1)
    for answer in ("1/(z-0.5)", "z^-1/(1-0.5z^-1)", ([1], [1, -0.5])):
        assert st.check(model, answer)
    for answer in ((0.5, 1, 1, 0), "A=0.5; B=1; C=1; D=0", st.ss(0.5, 1, 1, dt=True)):
        assert st.check(st.tf(model), answer)
    assert "function of z" in st.check(model, "1/(s-0.5)").message
    assert "dt=0.1" in st.check(st.tf(model), st.ss(0.5, 1, 1)).message
    assert not st.check(st.tf(model), st.ss(0.5, 1, 1, dt=0.2))


@pytest.mark.parametrize(
    "answer",
    [
        ...,
        None,
        "",
        "...",
        (..., ..., ..., ...),
        (None,) * 4,
        ([[0, 1], [..., ...]], [0, 1], [5, 1], 0),
    ],
    ids=str,
)
@pytest.mark.parametrize("question", [G, MODEL], ids=["function", "model"])
def test_a_placeholder_gets_a_prompt(question, answer):
    feedback = st.check(question, answer)
    assert not feedback and repr(feedback).startswith("Your turn.")


class Awkward:
    def __getattr__(self, name):
        raise RuntimeError(name)


@pytest.mark.parametrize(
    "answer",
    [
        object(),
        Awkward(),
        (Awkward(), 1, 1, 0),
        (float("nan"), 1, 1, 0),
        ("1/0", 1, 1, 0),
        ("s", 1, 1, 0),
        (True, 1, 1, 0),
        "__import__('os')",
        "9^9^9^9",
        b"bytes",
        {1, 2},
        len,
        G,
    ],
    ids=lambda answer: type(answer).__name__,
)
def test_what_cannot_be_read(answer):
    assert st.check(G, answer).mistake == "unreadable"


ENTRIES = hs.sampled_from(
    [
        0,
        0,
        1,
        -2,
        120,
        0.5,
        -0.333,
        1e300,
        1e-300,
        2j,
        0.125 + 1.25j,
        "1.00",
        "-1/3",
        "k",
        "0.333k",
        "sqrt(2.01)",
        "sqrt(-k)",
        "exp(-0.100)",
        "pi",
        "1/(1.00-1.001)",
        "1e1000",
        "2^1.00",
        "499.",
        sp.log(2),
        sp.cos(sp.Symbol("w")),
    ]
)
QUESTIONS = hs.sampled_from(
    [
        G,
        "0",
        "2",
        "1/s^2",
        "k/(s+a)",
        "z/(z^2+0.1z+0.333)",
        "1/(s^3+s+1)",
        "1/(s+2j)",
        [["1/s", "2"]],
    ]
)


def tables(rows, columns):
    return hs.lists(
        hs.lists(ENTRIES, min_size=columns, max_size=columns), min_size=rows, max_size=rows
    )


def assert_understood(feedback):
    """The last resort, which catches any exception, is for foreign objects and not for these."""
    assert "cannot be read (" not in feedback.message
    assert feedback._repr_markdown_() and feedback._html()


@settings(max_examples=80)
@given(
    hs.data(),
    QUESTIONS,
    hs.integers(0, 3),
    hs.sampled_from([None, "observable", "markov", "jordan"]),
)
def test_any_model_is_marked(data, question, order, form):
    inputs = st.tf(question).shape[1]
    sizes = ((order, order), (order, inputs), (1, order), (1, inputs))
    assert_understood(st.check(question, tuple(data.draw(tables(*size)) for size in sizes), form))


@given(QUESTIONS, *[hs.lists(ENTRIES, min_size=1, max_size=4)] * 2)
def test_any_function_is_marked(question, num, den):
    assert_understood(st.check(st.realize(question), (num, den)))


@given(hs.text("ABCDsz0123456789.,;=+-*/^()[] \n", max_size=30))
def test_any_text_is_marked(text):
    for question in (G, MODEL):
        assert_understood(st.check(question, text))


def test_a_large_wrong_answer_is_marked():
    draw = partial(np.random.default_rng(0).normal, 0, 1)
    assert st.check(G, (draw((40, 40)), draw((40, 1)), draw((1, 40)), 0)).mistake == "other"


def test_typed_text_stays_text():
    feedback = st.check(G, ("<img src=x> $a$", 1, 1, 0))
    assert "<img" in feedback.message and "<img" not in feedback._html()
    assert not any(
        "<img" in line for line in feedback._repr_markdown_().splitlines() if line[:4] != "    "
    )


def test_feedback_and_problems_are_values():
    for thing in (st.check(G, (1, 1, 1, 0)), st.problem("similarity", 1, 1)):
        assert pickle.loads(pickle.dumps(thing)) == thing and hash(thing) is not None


def test_marking_loads_no_heavy_library():
    script = (
        "import sys, ssteach as st;"
        "assert st.check('1/(3s+1)', (-0.333, 1, 0.333, 0));"
        "st.problem('diagram', seed=1)._repr_markdown_();"
        "assert not {'scipy', 'matplotlib', 'ipywidgets'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", script], check=True)


def test_the_autograder_cells_in_the_manual():
    manual = (Path(__file__).parents[2] / "docs" / "practice.md").read_text("utf-8")
    answer, test = re.findall(r"(?s)```python\n(.*?)```", manual)[-2:]
    exec(answer + test, {})
    with pytest.raises(AssertionError, match="opposite order"):
        exec(answer.replace("[5, 1]", "[1, 5]") + test, {})
