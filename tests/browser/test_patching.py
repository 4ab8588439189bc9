"""The page patches live HTML in place, and always ends with just what the kernel sent."""

import random
import re

import ipywidgets as w
import pytest

import ssteach as st
from ssteach.widgets.look import STYLE, live
from tests.widgets.screen import controls
from tests.widgets.test_random_walk import move

# The browser's own reading of each value is the judge.
FOLLOW = """values => {
    const [box, fresh] = [document.querySelector('#box'), document.createElement('div')];
    fresh.id = box.id;
    const result = {wrong: [], patched: 0};
    for (const html of values) {
        const before = box.firstChild;
        box.innerHTML = fresh.innerHTML = html;
        if (!box.isEqualNode(fresh)) result.wrong.push(html);
        result.patched += box.firstChild == before;
    }
    return result;
}"""
TEXTS = ["1", "2", "−3.5", "a b"] * 4 + ["", "&lt;b&gt;", "&#160;", "\r\n"]
ATTRIBUTES = ["", ' x="1"', ' x="2" y="%"', ' style="color:red"', ' class=""'] * 4
ATTRIBUTES += [' x="&quot;"', " hidden", " x='1'"]


@pytest.fixture
def page(browser):
    with browser.new_page() as page:
        page.set_content(f'<div id="box">{live("first")}</div><div id="sheet"></div>')
        page.evaluate("html => { document.querySelector('#sheet').innerHTML = html; }", STYLE)
        page.wait_for_function("Object.hasOwn(document.querySelector('#box'), 'innerHTML')")
        yield page


def random_shape(chance, depth=2):
    """HTML with T for each text and A for each tag's attributes. The parser mends some of it."""
    parts = []
    for _ in range(chance.randrange(1, 3)):
        tag = chance.choice(["span", "div", "svg", "a", "math", "mn", "table", "p"])
        element = f"<{tag}A>{random_shape(chance, depth - 1) if depth else 'T'}</{tag}>"
        parts.append(chance.choice([element, element, element, "T", "<pathA/>"]))
    return "".join(parts)


def test_any_html_can_follow_any_other(page):
    chance, values = random.Random(0), []
    choices = {"T": TEXTS, "A": ATTRIBUTES}
    for _ in range(1000):
        shape = random_shape(chance)
        for _ in range(5):
            values.append(live(re.sub("[TA]", lambda at: chance.choice(choices[at[0]]), shape)))
    result = page.evaluate(FOLLOW, values)
    assert result["wrong"] == []
    assert 500 < result["patched"] < 4000


def test_every_picture_of_a_random_walk_arrives_whole(page):
    explorer, chance, values = st.explore(), random.Random(1), []
    (picture,) = (one for one in controls(explorer, w.HTML) if one.value.startswith("<st-live"))
    picture.observe(lambda change: values.append(change.new), "value")
    for _ in range(50):
        move(explorer, chance)
        for slider in controls(explorer, w.FloatSlider)[-1:] * 3:
            slider.value += slider.step
    explorer.close()
    result = page.evaluate(FOLLOW, values)
    assert result["wrong"] == []
    assert result["patched"] > 20


@pytest.mark.parametrize(
    "meddling", ["text.splitText(1)", "text.replaceWith('12')", "text.parentElement.remove()"]
)
def test_a_number_is_right_after_the_page_was_searched_or_translated(page, meddling):
    page.evaluate(FOLLOW, [live("<b>12</b>")])
    page.evaluate(f"{{ const text = document.querySelector('b').firstChild; {meddling}; }}")
    assert page.evaluate(FOLLOW, [live("<b>13</b>")])["wrong"] == []
