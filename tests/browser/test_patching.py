"""The page patches live HTML in place, and always ends with just what the kernel sent."""

import random

import ipywidgets as w
import pytest

import ssteach as st
from ssteach.widgets.look import STYLE, live
from tests.widgets.screen import controls
from tests.widgets.test_random_walk import move

# The browser's own reading of each value is the judge.
MISMATCHES = """values => {
    const [box, fresh] = [document.querySelector('#box'), document.createElement('div')];
    return values.filter(html => {
        box.innerHTML = fresh.innerHTML = html;
        const [shown, wanted] = [box.childNodes, fresh.childNodes];
        return shown.length != wanted.length
            || [...wanted].some((node, place) => !node.isEqualNode(shown[place]));
    });
}"""
SURVIVORS = """([first, second]) => {
    const box = document.querySelector('#box');
    box.innerHTML = first;
    const before = [...box.querySelectorAll('[id]')];
    box.innerHTML = second;
    return before.filter(node => node.isConnected).map(node => node.id);
}"""


@pytest.fixture
def page(browser):
    with browser.new_page() as page:
        page.set_content(f'<div id="box">{live("first")}</div><div id="sheet"></div>')
        page.evaluate("html => { document.querySelector('#sheet').innerHTML = html; }", STYLE)
        page.wait_for_function("Object.hasOwn(document.querySelector('#box'), 'innerHTML')")
        yield page


def random_html(chance, depth=3):
    """Few kinds of node, so that neighbours are often alike. <a> is both HTML and SVG."""
    parts = []
    for _ in range(chance.randrange(4)):
        tag = chance.choice(["span", "span", "svg", "a", "math", "mn"])
        options = ['viewBox="0 0 1 1"', 'viewBox="0 0 2 2"', 'style="color:red"', 'class=""']
        attributes = " ".join(chance.sample(options, chance.randrange(3)))
        element = f"<{tag} {attributes}>{random_html(chance, depth - 1) if depth else ''}</{tag}>"
        parts.append(chance.choice([element, element, "1", "&lt;b&gt;"]))
    return "".join(parts)


def test_any_html_can_follow_any_other(page):
    chance = random.Random(0)
    assert page.evaluate(MISMATCHES, [live(random_html(chance)) for _ in range(3000)]) == []


def test_every_picture_of_a_random_walk_arrives_whole(page):
    explorer, chance, values = st.explore(panels="all"), random.Random(1), []
    (picture,) = (one for one in controls(explorer, w.HTML) if one.value.startswith("<st-live"))
    for _ in range(100):
        move(explorer, chance)
        values.append(picture.value)
    explorer.close()
    assert len(set(values)) > 50
    assert page.evaluate(MISMATCHES, values) == []


def test_what_does_not_change_is_kept(page):
    first = '<p id="a" class="x">1</p><i id="gone"></i><b id="c"></b>'
    second = '<p id="a">2</p><b id="c"></b>'
    assert page.evaluate(SURVIVORS, [live(first), live(second)]) == ["a", "c"]
