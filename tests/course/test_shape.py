"""Every lesson is built the same way, and the pages lead to one another."""

import re
from itertools import pairwise

import pytest

import ssteach as st
from tests.course.notebooks import (
    EXTRAS,
    LESSONS,
    LIVE_WIDGET,
    PAGES,
    PATHS,
    cells,
    code_cells,
    prose,
    run,
)

each_lesson = pytest.mark.parametrize("name", LESSONS)
each_page = pytest.mark.parametrize("name", PAGES)


def links(text):
    return re.findall(r"\]\(([^)]+)\)", text)


def without_maths(text):
    return re.sub(r"\$\$.*?\$\$|\$.*?\$", " ", text, flags=re.DOTALL)


def test_the_lessons_are_numbered_without_a_gap():
    assert len(LESSONS) >= 14
    assert [int(name[:2]) for name in LESSONS] == list(range(1, len(LESSONS) + 1))


@each_lesson
def test_a_lesson_opens_with_a_question_and_its_aims(name):
    title, question, promise, aims = cells(name)[0].source.split("\n\n")[:4]
    assert title.startswith(f"# {int(name[:2])}. ")
    assert question.endswith("?**")
    assert promise.endswith("you will be able to")
    assert len(re.findall(r"^- ", aims, re.MULTILINE)) >= 2


@each_lesson
def test_a_lesson_ends_with_exercises_and_a_short_summary(name):
    assert re.findall(r"^## (.*)", prose(name), re.MULTILINE)[-2:] == ["Exercises", "Summary"]
    assert len(prose(name).split("## Summary")[1].split()) < 130


@each_lesson
def test_a_lesson_has_600_to_1500_words_however_formulas_are_counted(name):
    words = re.findall(
        r"[A-Za-z][A-Za-z'-]*", re.sub(r"<.*?>|\]\(.*?\)", " ", without_maths(prose(name)))
    )
    assert len(words) >= 600
    assert len(prose(name).split()) <= 1500


@each_lesson
def test_a_lesson_simulates_and_checks_its_claims(name):
    code = "\n".join(cell.source for cell in code_cells(name))
    assert re.search(r"st\.(step|impulse|initial|simulate)\(", code)
    assert re.search(r"^assert ", code, re.MULTILINE)


@each_lesson
def test_a_lesson_shows_numbers_before_letters(name):
    shown = (getattr(thing, "system", thing) for thing in run(name)[0].values())
    first = next(x for x in shown if isinstance(x, st.TransferFunction | st.StateSpace))
    assert not first.symbols


@each_lesson
def test_a_prediction_comes_before_each_live_widget_and_its_answer_is_folded_after(name):
    page = cells(name)
    places = [
        i
        for i, cell in enumerate(page)
        if cell.cell_type == "code" and LIVE_WIDGET.search(cell.source)
    ]
    assert any("walkthrough" not in page[i].source for i in places), "There is nothing to drag."
    for i in places:
        assert re.search(r"^> \*\*Predict\.\*\* .*\?", page[i - 1].source, re.MULTILINE), page[i].id
        assert page[i + 1].source.startswith("<details>"), page[i].id
    assert prose(name).count("**Predict.**") == prose(name).count("<details>")


@each_page
def test_code_cells_have_five_lines_or_fewer(name):
    assert [cell.id for cell in code_cells(name) if len(cell.source.splitlines()) > 5] == []


@each_page
def test_every_cell_has_its_place_in_a_slideshow(name):
    for cell in cells(name):
        kind = cell.metadata["slideshow"]["slide_type"]
        assert kind in ("slide", "subslide", "fragment", "skip")
        if cell.cell_type == "markdown" and cell.source.startswith("#"):
            assert kind == "slide"


@each_page
def test_links_and_pictures_lead_to_files_that_the_student_has(name):
    assert set(links(prose(name))) <= {path.name for path in PATHS[name].parent.iterdir()}


def test_each_page_links_to_its_neighbours_and_to_the_index():
    for earlier, later in pairwise(LESSONS + EXTRAS):
        assert links(cells(earlier)[-1].source)[-2:] == ["index.ipynb", f"{later}.ipynb"]
        assert links(cells(later)[-1].source)[:2] == [f"{earlier}.ipynb", "index.ipynb"]


def test_the_index_gives_the_order_the_titles_and_the_times():
    rows = re.findall(
        r"^\| (\d+) \| \[(.*)\]\((.*)\.ipynb\) \|.*\| (\d+) \|$", prose("index"), re.MULTILINE
    )
    assert [name for _, _, name, _ in rows] == LESSONS
    for number, title, name, _ in rows:
        assert cells(name)[0].source.startswith(f"# {number}. {title}\n")
    assert f"about {round(sum(int(row[3]) for row in rows) / 60)} hours" in prose("index")
    assert {f"{name}.ipynb" for name in EXTRAS} <= set(links(prose("index")))


def test_each_demo_is_one_line_of_directions_and_one_large_widget():
    demos = [pair for pair in pairwise(cells("demos")) if pair[0].source.startswith("## ")]
    assert (
        len(demos) == len(LIVE_WIDGET.findall("".join(cell.source for cell in cells("demos")))) > 0
    )
    for directions, code in demos:
        assert re.fullmatch(r"## .*\n\n\*\*Ask:\*\* .*\? \*\*Drag\*\* .*", directions.source)
        assert "large=True" in code.source
