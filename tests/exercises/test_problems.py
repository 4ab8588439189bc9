"""Problems: pinned for ever, varied, fit for pencil and paper, and marked as they are asked."""

import json
import random
from hashlib import sha256
from itertools import product
from pathlib import Path

import pytest
import sympy as sp

import ssteach as st
from tests.exercises.planting import PARALLELS, matrices, rounded, same_function
from tests.oracles import joins, realizes

EVERY = list(product(st.TOPICS, (1, 2, 3)))
PINNED = json.loads(Path(__file__).with_name("pinned.json").read_text("utf-8"))


def identity(problem):
    """The question in numbers alone, so that its wording is free to change."""
    given = problem.given
    if isinstance(given, st.StateSpace):
        numbers = [x.tolist() for x in matrices(given)]
    else:
        entries = (g for row in given.rows for g in row)
        numbers = [
            (g.written_num, g.written_den, g.written.inverse_powers, g.written.equation)
            for g in entries
        ]
    T = problem._draft.T
    return str((numbers, given.dt, problem.form, problem._draft.goal, T and T.tolist()))


def digest(problems):
    return sha256("\n".join(map(identity, problems)).encode()).hexdigest()[:16]


@pytest.mark.parametrize(("topic", "level"), EVERY)
def test_twenty_seeds(topic, level):
    problems = [st.problem(topic, level, seed) for seed in range(20)]
    # Answer keys in use depend on these. If this fails, mend the code and never the file.
    assert digest(problems) == PINNED[topic][level - 1]
    assert len({problem.given for problem in problems}) >= 17
    for problem in problems:
        for value in (*problem.given._values(), *problem.answer._values()):
            assert value.is_Rational and abs(value) <= 180 and value.q <= 20
    assert all(problem.check(problem.answer) for problem in problems[:5])


def test_no_topic_is_ever_dropped():
    assert set(PINNED) == set(st.TOPICS) >= set(st.FORMS)


def test_some_problems_in_full():
    assert st.problem("controllable", 2, 1).given.written_den == (4, 8, -28, 24)
    assert st.problem("diagonal", 1, 1).given == st.tf("(4s+26)/(s^2+11s+30)")
    assert st.problem("model-to-tf", 2, 1).given == st.ss("[-4 -4; -3 -1]", [-3, -2], [-1, 3], 2)


@pytest.mark.parametrize(("topic", "level"), EVERY)
def test_the_answer_the_solution_and_the_hints(topic, level):
    problem = st.problem(topic, level, 21)
    given, answer = problem.given, problem.answer
    if not isinstance(given, st.StateSpace):
        assert realizes(answer, given.expr)
    elif isinstance(answer, st.StateSpace):
        assert same_function(matrices(given), matrices(answer))
    else:
        assert realizes(given, answer.expr)
    assert problem.solution.result == answer
    assert problem.check(str(answer)) and st.check(given, answer, problem.form)
    assert len(set(problem.hints)) == 3
    assert "Your turn" in repr(problem.check(...))


def variations(problem, chance):
    """Other right answers, made with SymPy alone."""
    if not isinstance(problem.answer, st.StateSpace):
        G = problem.answer.expr
        yield sp.Matrix(G).applyfunc(sp.factor) if G.is_Matrix else sp.factor(G)
        yield (G * (st.s + 9)).expand() / (st.s + 9)
        return
    A, B, C, D = matrices(problem.answer)
    n = A.rows
    changes = []
    if problem.form in PARALLELS:
        blocks = A.connected_components()
        chance.shuffle(blocks)
        changes.append(sp.eye(n)[:, [state for block in blocks for state in sorted(block)]])
        sizes = {state: sp.Rational(3, k) for k, block in enumerate(blocks, 7) for state in block}
        changes.append(sp.diag(*(sizes[state] for state in range(n))))
        pairs = [i for i in range(n - 1) if A[i + 1, i]]
        changes.append(sp.diag(*(-1 if i in pairs else 1 for i in range(n))))
    if problem.form == "cascade":
        changes.append(sp.eye(n) * 7)
        changes.append(sp.eye(n)[::-1, :])
    if problem.topic == "minimal":
        changes.append(sp.Matrix(n, n, lambda i, j: min(i, j) + 1))
    for T in changes:
        yield T.inv() * A * T, T.inv() * B, C * T, D
    if problem.form in ("diagonal", "jordan") and B.cols == 1:
        order = [state for block in A.connected_components() for state in sorted(block)[::-1]]
        yield A, C[:, order].T, B[order, :].T, D  # the residues in B
    yield tuple(x.tolist() for x in (A, B, C, D))


@pytest.mark.parametrize(("topic", "level"), EVERY)
def test_variations_pass_and_no_other_function_does(topic, level):
    chance = random.Random(f"{topic}{level}")
    for seed in (30, 31):
        problem = st.problem(topic, level, seed)
        for answer in variations(problem, chance):
            assert problem.check(answer), (problem, answer)
        if not isinstance(problem.answer, st.StateSpace):
            assert not problem.check(problem.answer * "1001/1000")
            continue
        right = matrices(problem.answer)
        for step in (sp.S.One, sp.Rational(-1, 7), sp.Rational(1, 10**9)):
            wrong = matrices(problem.answer)
            matrix = chance.choice(wrong)
            matrix[chance.randrange(len(matrix))] += step
            if not same_function(wrong, right):
                for answer in (wrong, rounded(wrong, 4))[: 1 + (step.q == 7)]:
                    assert problem.check(answer).mistake not in (None, "unreadable"), (
                        problem,
                        answer,
                    )


@pytest.mark.parametrize("topic", [x for x in st.TOPICS if x not in ("diagram", "mimo")])
def test_the_levels_get_harder(topic):
    def size(level):
        problems = [st.problem(topic, level, seed) for seed in range(8)]
        return sum(len([x for x in problem.given._values() if x]) for problem in problems)

    assert size(1) < size(3)
    assert size(1) < size(2) or topic == "similarity"  # where level 2 has to find T


def test_a_given_change_of_states_fixes_the_answer():
    problem = st.problem("similarity", 1, 1)
    (A, B, C, D), T = matrices(problem.given), sp.Matrix([[1, 1], [-2, -1]])
    assert joins(T, problem.given, problem.answer)
    new_A, new_B, new_C = T.inv() * A * T, T.inv() * B, C * T
    for answer, mistake, words in [
        (problem.given, "other-form", "unchanged"),
        ((T * A * T.inv(), T * B, C * T.inv(), D), "other-form", "changed places"),
        ((new_A, T * B, new_C, D), "other", "In B, T and T^-1 have changed places"),
        ((new_A, new_B, C, D), "other", "left C unchanged"),
        ((T.T * A * T, T.T * B, new_C, D), "transposed", "transpose of T"),
        (st.realize(problem.given), "other-form", "its states are not"),
        ((new_A + sp.diag(0, 50), new_B, new_C, D), "other", "row 2 of A"),
        ((-1, 1, 1, 0), "shape", "one state"),
    ]:
        feedback = problem.check(answer)
        assert feedback.mistake == mistake and words in feedback.message


@pytest.mark.parametrize("level", [1, 2, 3])
def test_a_minimal_model_is_insisted_on(level):
    problem = st.problem("minimal", level, 5)
    feedback = problem.check(problem.given)
    assert feedback.mistake == "other-form" and "not minimal" in feedback.message
    assert problem.answer.order == sp.degree(sp.denom(sp.cancel(st.tf(problem.given).expr)))


def test_a_diagram_fixes_the_states_and_shows_no_matrix():
    problem = st.problem("diagram", 2, 1)
    assert problem.check(st.transform(problem.given, sp.eye(3)[::-1, :])).mistake == "other-form"
    assert "svg" in problem._repr_markdown_() and "bmatrix" not in problem._repr_markdown_()
    assert "tikzpicture" in st.latex(problem)


def test_handing_the_model_back_is_not_its_function():
    problem = st.problem("model-to-tf", 1, 0)
    assert problem.check(problem.given).mistake == "unreadable"


def test_seeds():
    fresh = st.problem("modal")
    assert st.problem("modal", 1, fresh.seed) == fresh
    assert len({st.problem("modal").seed for _ in range(10)}) > 5
    assert st.problem("CCF", 1, "7").given == st.problem("controllable", 1, 7).given
    assert st.problem("modal", 1, "anna").given != st.problem("modal", 1, "ben").given


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("diagnal",), 'Did you mean "diagonal"'),
        ((None,), "no topic"),
        (("modal", 4), "1, 2 or 3"),
        (("modal", True), "1, 2 or 3"),
        (("modal", 1, 0.5), "whole number or text"),
        (("modal", 1, 10**5000), "limit"),
    ],
    ids=lambda x: x if isinstance(x, str) else "",
)
def test_bad_arguments(arguments, words):
    with pytest.raises(st.InputError, match=words):
        st.problem(*arguments)


def test_the_notation_is_followed():
    with st.notation(state="q", function="H"):
        assert "H(s)" in repr(st.problem("jordan", 1, 0))
        assert "q = T" in repr(st.problem("similarity", 1, 0))
        assert "realizes H" in st.check("1/s", (0, 1, 1, 0)).message
