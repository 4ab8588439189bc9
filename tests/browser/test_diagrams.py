"""Diagrams as a real browser draws them."""

import io
from base64 import b64encode

import nbformat
import pytest
from IPython.core.formatters import DisplayFormatter
from matplotlib.image import imread

import ssteach as st
from tools.gallery import gallery

# Every label that leaves the page, or touches another label, a wire or a block's outline.
COLLISIONS = """() => [...document.querySelectorAll('svg')].flatMap(svg => {
    const ink = part => {
        const box = part.getBBox(), size = parseFloat(getComputedStyle(part).fontSize);
        const line = part.getStartPositionOfChar(0).y;
        return [box.x + 1, line - 0.68 * size, box.x + box.width - 1, line + 0.1 * size];
    };
    const meet = (a, b) => a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];
    const lines = [];
    for (const shape of svg.querySelectorAll('g:first-of-type > *, g > rect'))
        for (let at = 0, end = shape.getTotalLength(); at < end; at += 6) {
            const {x, y} = shape.getPointAtLength(at);
            lines.push([x, y, x, y]);
        }
    const labels = [...svg.querySelectorAll('text')].map(text => ({
        text: text.textContent, runs: (text.children.length ? [...text.children] : [text]).map(ink)
    }));
    const {width, height} = svg.viewBox.baseVal;
    return labels.filter(label => label.runs.some(run =>
        run[0] < 0 || run[1] < 0 || run[2] > width || run[3] > height
        || lines.some(point => meet(run, point))
        || labels.some(other => other !== label && other.runs.some(box => meet(run, box)))
    )).map(label => svg.querySelector('title').textContent + ': ' + label.text);
})"""


@pytest.mark.parametrize("font", ["", "font-family: 'DejaVu Serif', Verdana"], ids=["own", "wide"])
def test_no_label_in_the_gallery_collides_even_in_a_wider_font(browser, font):
    figures = [text for path, text in gallery().items() if path.suffix == ".svg"]
    page = browser.new_page()
    page.set_content(f"<style>text {{{font}}}</style>{''.join(figures)}")
    assert page.evaluate(COLLISIONS) == []
    page.set_content(f"<style>text {{font-size: 60px}}</style>{figures[0]}")
    assert page.evaluate(COLLISIONS) != []
    page.close()


def test_a_diagram_shows_untrusted_and_trusted_in_the_dark(lab):
    code = "import ssteach as st\nst.diagram('(s+5)/(s^3+2s^2+4s+3)')"
    diagram = st.diagram("(s+5)/(s^3+2s^2+4s+3)")
    data, metadata = DisplayFormatter().format(diagram)
    data["image/png"] = b64encode(data["image/png"]).decode()
    saved = nbformat.v4.new_output("display_data", data, metadata=metadata)
    notebook = lab.open([nbformat.v4.new_code_cell(code, outputs=[saved])], run=False, theme="dark")
    for kind in ("png", "svg"):
        image = notebook.output(0).locator(f"img[src^='data:image/{kind}']")
        image.wait_for()
        assert image.bounding_box()["width"] == pytest.approx(diagram.width, abs=1)
        shown = imread(io.BytesIO(image.screenshot()))[:, :, :3]
        assert shown.mean() > 0.85 and shown.min() < 0.2
        notebook.run()
    assert notebook.errors() == []
