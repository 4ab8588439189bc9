"""The widgets in real front ends: they follow the hand, fit the screen, and hold still."""

import nbformat
from playwright.sync_api import expect

from tests.widgets.screen import formulas, matrices

LESSON = "01-one-system-many-descriptions.ipynb"
EXPLORE = 'st.explore(st.tf("(s+5)/(s^3+2s^2+4s+3)"))'
IMPORT = "import ssteach as st"
# What sticks out of its box, or is cut off by it.
OVERFLOWING = """root =>
    [...root.querySelectorAll('.ssteach, .st-fitted, .st-drawing, .st-purpose')]
    .filter(box => box.scrollWidth > box.clientWidth + 8
        || (!box.matches('.ssteach') && box.scrollHeight > box.clientHeight + 2))
    .map(box => box.className)"""
PLACES = """root =>
    [...root.querySelectorAll('.slider-container, .st-fitted, .st-drawing, .st-axes')].map(box => {
        const part = box.getBoundingClientRect(), whole = root.getBoundingClientRect();
        return [part.x - whole.x, part.y - whole.y, part.width, part.height].map(Math.round);
    })"""


def handle(output, name):
    return output.locator(f'.widget-slider:has(label:text-is("{name}")) .noUi-handle')


def press(control, key, times):
    control.focus()
    for _ in range(times):
        control.page.keyboard.press(key)


def enter(box, text):
    box.fill(text)
    box.press("Enter")


def model_on(output):
    equations = formulas(output.locator(".st-equations").inner_html())[-1]
    return [matrix.real.tolist() for matrix in matrices(equations)[:3]]


def follow_a_slider_and_the_form(page, output):
    diagram = output.locator(".st-drawing")
    press(handle(output, "a₀"), "ArrowRight", 4)
    expect(diagram).to_contain_text("x3' = -3.4 x1")
    axes = output.locator(".st-grid").first.element_handle()
    press(handle(output, "a₀"), "ArrowRight", 1)
    expect(diagram).to_contain_text("x3' = -3.5 x1 - 4 x2 - 2 x3 + u")
    page.settle()
    assert axes.evaluate("node => node.isConnected"), "A move patches the picture in place."
    assert model_on(output) == [
        [[0, 1, 0], [0, 0, 1], [-3.5, -4, -2]],
        [[0], [0], [1]],
        [[5, 1, 0]],
    ]

    output.get_by_label("Form", exact=True).select_option("observable")
    expect(diagram).to_contain_text("x3' = -3.5 x1 + 5 u")
    page.settle()
    assert model_on(output) == [
        [[-2, 1, 0], [-4, 0, 1], [-3.5, 0, 0]],
        [[0], [1], [5]],
        [[1, 0, 0]],
    ]
    assert {"2", "4", "3.5", "5"} <= {
        x.lstrip("−") for x in diagram.locator("text").all_text_contents()
    }


def test_the_first_lesson_follows_a_slider_and_the_form(lab):
    cells = nbformat.read(lab.folder / LESSON, 4).cells
    page = lab.open(LESSON)
    output = page.output([cell.source for cell in cells].index(EXPLORE))
    page.settle()
    assert output.bounding_box()["height"] <= page.root.evaluate(
        "n => n.parentElement.clientHeight"
    )
    follow_a_slider_and_the_form(page, output)
    assert page.errors() == page.refused == []


def test_every_widget_works_in_every_front_end(frontend):
    second = "'1/(s^2+3s+2)'"
    cells = [IMPORT, EXPLORE, f"st.compare({second})", f"st.walkthrough({second}, 'diagonal')"]
    page = frontend.open(cells, theme="dark")
    explorer = page.output(1)
    assert explorer.bounding_box()["height"] < 620
    follow_a_slider_and_the_form(page, explorer)
    for ink in (
        explorer.locator(".st-fitted").first,
        handle(explorer, "a₀").locator("xpath=ancestor::*[label]/label"),
    ):
        assert (
            ink.evaluate("n => getComputedStyle(n).color.match(/\\d+/g).slice(0, 3).map(Number)")[2]
            > 200
        )

    comparison = page.output(2)
    enter(comparison.get_by_label("value of b1"), "1")
    expect(comparison).to_contain_text("No change of states")
    expect(explorer.get_by_label("value of b1")).to_have_value("1")

    steps = page.output(3)
    press(steps.get_by_role("button", name="Next"), "Enter", 1)
    expect(steps.locator(".st-now")).to_contain_text("2. Factor the denominator")
    assert page.errors() == page.raw_latex() == page.refused == []


def test_a_drag_moves_nothing_but_the_values_and_the_last_value_wins(lab):
    page = lab.open([IMPORT, "e = st.explore('1/(s^2+3s+1)', 'diagonal'); e"])
    output, mouse = page.output(1), page.page.mouse
    before = output.evaluate(PLACES)
    press(handle(output, "a₁"), "ArrowLeft", 10)
    expect(output).to_contain_text("Showing the jordan form")
    assert output.evaluate(PLACES) == before

    box = handle(output, "a₁").bounding_box()
    mouse.move(box["x"] + 8, box["y"] + 8)
    mouse.down()
    mouse.move(box["x"] - 200, box["y"] + 8, steps=60)
    mouse.up()
    expect(output.get_by_label("value of a1")).to_have_value("-5")
    expect(output).to_contain_text("unstable")
    assert page.evaluate("print(e.system.den)") == "(1, -5, 1)"
    assert output.evaluate(PLACES) == before

    enter(output.get_by_label("System"), "1/(s^2+")
    expect(output.locator(".st-notice.st-bad")).to_be_visible()
    expect(output.get_by_label("System")).to_have_value("1/(s^2+")
    enter(output.get_by_label("System"), "3/(s+7)")
    expect(output.locator(".st-notice.st-bad")).to_have_count(0)

    output.get_by_label("Copy as").select_option("MATLAB")
    page.page.evaluate("addEventListener('copy', event => { window.copied = event.target.value; })")
    output.get_by_role("button", name="Copy to clipboard").click()
    assert "tf([3], [1, 7])" in page.page.evaluate("window.copied")
    assert page.errors() == []


def test_two_views_of_one_explorer_both_take_a_new_range(lab):
    page = lab.open([IMPORT, "e = st.explore(); e", "e"])
    page.output(1).get_by_label("Preset").select_option("Discrete resonator")
    for view in (2, 1):
        b0 = handle(page.output(view), "b₀")
        expect(b0).to_have_attribute("aria-valuemax", "2.0")
        press(b0, "ArrowRight", 1)
        page.settle()
    assert page.evaluate("print(e.system.num)") == "(1/5, 7/50)"


def test_nothing_is_cut_off_when_wide_narrow_or_large(lab):
    calls = [
        "st.explore(form='modal')",
        "st.explore(large=True)",
        "st.explore('(z^2+0.25)/(z^2-1.25z+0.75)', 'diagonal', mode='roots')",
        "st.explore('(s+1)/((s+2)^4 (s^2+s+1))')",
        "st.compare('(s+5)/(s^3+2s^2+4s+3)')",
    ]
    page = lab.open([IMPORT, *calls])
    for width in (1250, 960):
        page.page.set_viewport_size({"width": width, "height": 768})
        for index, call in enumerate(calls, 1):
            output = page.output(index)
            page.settle()
            assert output.evaluate(OVERFLOWING) == [], f"{call} at {width} px"
    font = "node => parseFloat(getComputedStyle(node).fontSize)"
    assert page.output(1).locator(".st-fitted > math").last.evaluate(font) > 15
    side, stage = (
        page.output(1).locator(part).bounding_box() for part in (".st-side", ".st-stage")
    )
    assert stage["y"] >= side["y"] + side["height"]
