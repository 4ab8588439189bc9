"""The practice widget, through its controls. Buttons swallow errors, so its state is read."""

import re

import ipywidgets as w
import pytest

import ssteach as st


def parts(widget):
    if widget.layout.display != "none":
        yield widget
        for child in getattr(widget, "children", ()):
            yield from parts(child)


def control(widget, description):
    (found,) = (
        x for x in parts(widget) if re.fullmatch(description, getattr(x, "description", ""))
    )
    return found


def page(widget):
    return " ".join(
        x.value for x in parts(widget) if isinstance(x, w.HTML) and "<style>" not in x.value
    )


def boxes(widget):
    return {x.description: x for x in parts(widget) if isinstance(x, w.Text)}


def fill(widget, answer):
    if not isinstance(answer, st.StateSpace):
        for i, row in enumerate(answer.rows, 1):
            for j, g in enumerate(row, 1):
                for part, text in zip(
                    ("numerator", "denominator"), g.expr.as_numer_denom(), strict=True
                ):
                    boxes(widget)[f"G row {i} column {j} {part}"].value = str(text)
        return
    while f"A row {answer.order} column 1" not in boxes(widget):
        control(widget, r"\+").click()
    for name in "ABCD":
        for (i, j), value in getattr(answer, name).todok().items():
            boxes(widget)[f"{name} row {i + 1} column {j + 1}"].value = str(value)


def test_every_topic_can_be_solved_in_the_grid():
    widget = st.practice(level=2, seed=1)
    for topic in st.TOPICS:
        control(widget, "Topic").value = topic
        assert widget.problem == st.problem(topic, 2, 1)
        fill(widget, widget.problem.answer)
        control(widget, "Check").click()
        assert widget.feedback and "Right." in page(widget)
    assert widget.score == (len(st.TOPICS),) * 3


def test_the_grid_starts_alike_whatever_the_answer():
    assert len({tuple(boxes(st.practice("observable", level, 1))) for level in (1, 2, 3)}) == 1


def test_a_wrong_answer_then_hints_then_the_right_one():
    widget = st.practice("controllable", 1, 1)
    right = widget.problem.answer
    fill(widget, st.ss(right.A, right.B, right.C[:, ::-1]))
    typed = {name: box.value for name, box in boxes(widget).items()}
    control(widget, "Check").click()
    assert widget.feedback.mistake == "reversed" and "opposite order" in page(widget)
    for number in (1, 2, 3):
        assert f"Hint {number}" not in page(widget)
        control(widget, "Hint|Another hint").click()
        assert f"Hint {number}" in page(widget)
    assert control(widget, "No more hints").disabled
    assert {name: box.value for name, box in boxes(widget).items()} == typed
    fill(widget, right)
    control(widget, "Check").click()
    control(widget, "Check").click()
    assert widget.score == (1, 1, 0)

    control(widget, "Next").click()
    assert widget.problem == st.problem("controllable", 1, 2) and widget.feedback is None
    assert not any(box.value for box in boxes(widget).values()) and "Hint 1" not in page(widget)


def test_copying_the_solution_does_not_score():
    widget = st.practice("diagonal", 1, 1)
    control(widget, "Solution").click()
    assert "Factor the denominator" in page(widget)
    control(widget, "Hide solution").click()
    assert "Factor the denominator" not in page(widget)
    fill(widget, widget.problem.answer)
    control(widget, "Check").click()
    assert widget.feedback and widget.score == (0, 1, 0)


def test_an_empty_or_unreadable_answer_costs_nothing():
    widget = st.practice("diagonal", 1, 1)
    control(widget, "Check").click()
    assert "Type your answer first" in page(widget)
    boxes(widget)["A row 1 column 1"].value = "<b>2 +"
    control(widget, "Check").click()
    assert "A, row 1, column 1" in page(widget) and "<b>2" not in page(widget)
    assert widget.score == (0, 0, 0)


def test_entries_survive_a_smaller_grid_and_the_text_box():
    widget = st.practice("modal", 1, 1)
    fill(widget, widget.problem.answer)
    for _ in range(3):
        control(widget, "−").click()
    assert list(boxes(widget)) == ["D row 1 column 1"]
    control(widget, "Your answer").value = "Text"
    control(widget, "Your answer as text").value = str(widget.problem.answer)
    control(widget, "Check").click()
    assert widget.feedback
    control(widget, "Your answer").value = "Grid"
    for _ in range(2):
        control(widget, r"\+").click()
    control(widget, "Check").click()
    assert widget.feedback


def test_a_numerator_cannot_reach_into_the_denominator():
    widget = st.practice(st.ss(-2, 1, 1))
    boxes(widget)["G row 1 column 1 numerator"].value = "1)/(s+2"
    boxes(widget)["G row 1 column 1 denominator"].value = "1"
    control(widget, "Check").click()
    assert widget.feedback.mistake == "unreadable" and "bracket" in widget.feedback.message


@pytest.mark.parametrize(
    ("system", "options"),
    [
        ("(s+1)/(s^3+s+1)", {}),
        ("(s+1)/(s^3+s+1)", {"form": "modal"}),
        ("m y'' + b y' + k y = u", {"form": "phase-variable"}),
        ("1/(s^2+2 zeta s+1)", {"form": "modal", "near": {"zeta": 0.5}}),
        ("(z+1)/(z^2+3z+2)", {"form": "minimal"}),
        ("2", {}),
        ([["1/(s+1)", "1/s^2"]], {"form": "jordan"}),
        (st.ss("[0 1; -2 -3]", [0, 1], [1, 0]), {}),
        (st.ss("[0 1; -2 -3]", [0, 1], [1, 0]), {"form": "observable"}),
        (st.ss("[0 1; -2 -3]", [0, 1], [1, 0]), {"form": "minimal"}),
    ],
    ids=lambda x: str(x)[:30],
)
def test_a_system_of_ones_own(system, options):
    widget = st.practice(system, **options)
    control(widget, "Hint").click()
    control(widget, "Solution").click()
    assert "Hint 1" in page(widget) and "<h4>1. " in page(widget)
    assert widget.problem.check(widget.problem.answer)


def test_typing_a_system_in():
    widget = st.practice("jordan", seed=1)
    control(widget, "Topic").value = "own"
    control(widget, "System").value = "1/(s+1"
    control(widget, "Use it").click()
    assert "never closed" in page(widget) and control(widget, "System").value == "1/(s+1"
    control(widget, "System").value, control(widget, "Find").value = "3/(s+1)", "observable"
    control(widget, "Use it").click()
    fill(widget, st.ss(-1, 3, 1))
    control(widget, "Check").click()
    assert widget.feedback and "never closed" not in page(widget)


def test_the_still_is_the_question_and_always_the_same():
    first, second = (st.practice("diagram", 1, 4)._repr_mimebundle_() for _ in range(2))
    assert first["text/markdown"] == second["text/markdown"]
    assert st.problem("diagram", 1, 4)._repr_markdown_() in first["text/markdown"]


def test_next_after_a_seed_that_is_text():
    widget = st.practice("modal", seed="anna")
    for seed in ("anna 2", "anna 3"):
        control(widget, "Next").click()
        assert widget.problem.seed == seed


def test_the_notation_at_the_start_is_kept():
    with st.notation(function="H"):
        widget = st.practice("jordan", seed=1)
    control(widget, "Next").click()
    assert ">H<" in page(widget) and ">G<" not in page(widget)


def test_closing_leaves_no_widget_alive():
    before = set(w.widgets.widget._instances)
    widget = st.practice("controllable", 2, 1)
    fill(widget, widget.problem.answer)
    control(widget, "Next").click()
    widget.close()
    assert set(w.widgets.widget._instances) == before


@pytest.mark.parametrize(
    ("arguments", "options", "words"),
    [
        (("diagnal",), {}, "Did you mean"),
        (("1/(s+1)", "jordan"), {}, 'form="jordan"'),
        (("jordan",), {"form": "modal"}, "of your own"),
        (("1/(s+1)^2",), {"form": "diagonal"}, "repeated"),
    ],
)
def test_bad_arguments(arguments, options, words):
    with pytest.raises(ValueError, match=words):
        st.practice(*arguments, **options)
