"""The exercises mark themselves: each is open as it is printed, and can be solved as it asks."""

import pytest

import ssteach as st
from tests.course.notebooks import LESSONS, PAGES, cells, code_cells, evaluate, named, run

# For each cell that a student edits: what is there, and what the student puts in its place.
SOLUTIONS = {
    "01": ("[..., ...]", "[0, 1]"),
    "02": ('"2/(', '"-3/('),
    "03": ("[-2, -5, 0]", "[-2, 0, -5]"),
    "04": ("[4, 7]", "[4, -5]"),
    "05": ("[3, 7]", "[7, 3]"),
    "06": ("[[0, 1], [-5, -3]], [0, 1], [1, 4]", "[[0, -5], [1, -3]], [1, 4], [0, 1]"),
    "07": ("[-1, 2]", "[2, -1]"),
    "08": ("[2, 5]", "[5, 2]"),
    "09": ("[10, 2]", "[4, 2]"),
    "10": ("..., ..., ..., ...", '[[0, 0], [1, 0]], [1, 0], ["1/3", "1/3"], "1/3"'),
    "11": ("[1, 0]", "[0.01, 0]"),
    "14": ("..., ..., ...", "[[0, 2], [-1, -3]], [0, 1], [1, 0]"),
    "playground": ("A = ...\nB = ...\nC = ...", 'A, B, C = "[-3 1; -2 0]", "[2; 6]", "[1 0]"'),
}


def check_cells(name):
    return [cell for cell in code_cells(name) if "st.check(" in cell.source]


def practice_widgets(name):
    return [thing for thing in run(name)[0].values() if hasattr(thing, "problem")]


@pytest.mark.parametrize("name", LESSONS)
def test_each_numbered_exercise_is_followed_by_its_marker(name):
    page = cells(name)
    start = next(i for i, cell in enumerate(page) if cell.source.startswith("## Exercises"))
    exercises = page[start:-2]
    assert len(exercises) >= 6
    for number, (words, code) in enumerate(zip(exercises[::2], exercises[1::2], strict=True), 1):
        assert f"**{number}.** " in words.source
        assert "st.check(" in code.source or "st.practice(" in code.source


def test_every_cell_to_edit_has_a_solution_here():
    assert {name for name in PAGES if check_cells(name)} == set(map(named, SOLUTIONS))


@pytest.mark.parametrize("start", SOLUTIONS)
def test_a_cell_to_edit_is_unsolved_until_the_student_mends_it(start):
    shown, names = run(named(start))
    (cell,) = check_cells(named(start))
    printed, mended = SOLUTIONS[start]
    assert not shown[cell.id].correct
    assert evaluate(cell.source.replace(printed, mended), dict(names)).correct


@pytest.mark.parametrize("name", [*LESSONS, "practice"])
def test_each_problem_accepts_its_worked_solution(name):
    widgets = practice_widgets(name)
    assert widgets
    for widget in widgets:
        assert widget.problem.check(widget.problem.solution.result).correct


def test_the_practice_page_names_every_topic():
    code = "\n".join(cell.source for cell in code_cells("practice"))
    assert [topic for topic in st.TOPICS if f'"{topic}"' not in code] == []
