"""A student practises in a real browser."""

from playwright.sync_api import expect

import ssteach as st


def test_a_wrong_answer_a_hint_and_then_the_right_answer(frontend):
    assert st.problem("controllable", 1, 1).given == st.tf("(8s+4)/(s^2+7s+2)")
    notebook = frontend.open(["import ssteach as st\nst.practice('controllable', seed=1)"])
    widget = notebook.root.locator(".st-practice")

    def press(name):
        widget.get_by_role("button", name=name, exact=True).click()

    def box(name, row, column):
        return widget.get_by_label(f"{name} row {row} column {column}")

    press("+")
    typed = {
        ("A", 1, 2): "1",
        ("A", 2, 1): "2",
        ("A", 2, 2): "7",
        ("B", 2, 1): "1",
        ("C", 1, 1): "4",
        ("C", 1, 2): "8",
    }
    for place, text in typed.items():
        box(*place).fill(text)
    press("Check")
    expect(widget.locator(".st-bad")).to_contain_text("Check the signs in")
    press("Hint")
    expect(widget.locator(".st-info")).to_contain_text("those of the denominator change sign")
    for place, text in typed.items():
        expect(box(*place)).to_have_value(text)

    box("A", 2, 1).fill("-2")
    box("A", 2, 2).fill("-7")
    box("A", 2, 2).press("Enter")
    expect(widget.locator(".st-good")).to_contain_text("Right.")
    expect(widget).to_contain_text("Solved 1 of 1")
    press("Solution")
    expect(widget.locator(".ssteach-step").first).to_be_visible()
    assert notebook.errors() == notebook.raw_latex() == []

    press("Next")
    expect(widget).to_contain_text("seed 2")
    expect(box("A", 1, 1)).to_have_value("")
