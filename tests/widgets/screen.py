"""Finding a widget's controls, and reading numbers back from the HTML that it shows."""

import html
import re
from xml.etree import ElementTree

import ipywidgets as w
import numpy as np


def walk(widget):
    """Yield a widget and all within it that are on view."""
    if widget.layout.display != "none":
        yield widget
        for child in getattr(widget, "children", ()):
            yield from walk(child)


def controls(widget, kind):
    return [one for one in walk(widget) if isinstance(one, kind)]


def control(widget, description):
    (found,) = (one for one in walk(widget) if getattr(one, "description", "") == description)
    return found


def slider_names(widget):
    return [slider.description for slider in controls(widget, w.FloatSlider)]


def markup(widget):
    return "".join(one.value for one in controls(widget, w.HTML) if "<style" not in one.value)


def words(widget):
    return html.unescape(re.sub(r"<[^>]*>", " ", markup(widget)))


def complaints(widget):
    """The sentences that are said in place about bad input."""
    return re.findall(r"st-notice st-bad.*?<div>(.*?)(?:<pre>|</div>)", markup(widget), re.DOTALL)


def badges(widget):
    return re.findall(r'class="st-badge [^>]*>. ([^<]*)', markup(widget))


def formulas(source):
    """The formulas on the stage: G, and then each T or model."""
    found = re.findall(r'class="st-fitted"[^>]*>(<math.*?</math>)', source)
    return [ElementTree.fromstring(one.replace("&nbsp;", " ")) for one in found]


def python_of(node):
    """Spell MathML as a Python expression."""
    parts = [python_of(child) for child in node]
    match node.tag:
        case "mn":
            return f"({node.text})"
        case "mi":
            return "(1j)" if node.text == "j" else f"({node.text})"
        case "mo" | "mtext":
            return {"−": "-", "×": "*", "·": "*", "√": "root", "≈": "="}.get(node.text, node.text)
        case "mfrac":
            return f"(({parts[0]})/({parts[1]}))"
        case "msup":
            return f"({parts[0]}**{parts[1]})"
        case "mspace":
            return ""
    return f"({''.join(parts)})".replace(")(", ")*(").replace(")root", ")*root")


def value_of(node, **names):
    return complex(eval(python_of(node), {"root": np.emath.sqrt, "π": np.pi}, names))


def matrices(formula):
    """The matrices of a formula as arrays, from left to right and from top to bottom."""
    bracketed = (row for row in formula.iter("mrow") if "border" in row.get("style", ""))
    tables = (row[0] for row in bracketed if len(row) and row[0].tag == "mtable")
    return [np.array([[value_of(cell) for cell in row] for row in table]) for table in tables]


def function_at(formula, point):
    """The first fraction of G(s) = ..., at a point."""
    return value_of(next(formula.iter("mfrac")), s=point, z=point)


def diagram_words(widget):
    """The equations that the diagram on view gives a screen reader."""
    return html.unescape(re.search(r"<desc>(.*?)</desc>", markup(widget), re.DOTALL)[1])


def chart(widget, title):
    """The HTML of one chart."""
    (found,) = (c for c in markup(widget).split('<div class="st-chart') if f"<b>{title}</b>" in c)
    return found


def ticks(source):
    """The labelled ticks of both axes, each as its share of the axis and its number."""
    across = re.findall(r'<text x="([\d.-]+)%" y="100%" dy="1.2em">([^<]*)', source)
    down = re.findall(r'<text x="-5" y="([\d.-]+)%"[^>]*>([^<]*)', source)
    return [
        [(float(at) / 100, label.replace("−", "-")) for at, label in axis]
        for axis in (across, down)
    ]


def in_units(source, shares):
    """Turn places in a chart's box into numbers, by its tick labels alone."""
    lines = [
        np.polyfit([at for at, _ in axis], [float(x) for _, x in axis], 1) for axis in ticks(source)
    ]
    return [
        np.polyval(line, column) for line, column in zip(lines, np.transpose(shares), strict=True)
    ]


def curves(source):
    """Each curve or row of samples as its x and its y."""
    paths = re.findall(
        r'<path class="st-curve(?: st-dots)?" d="M([^"]*)"',
        source.partition("st-axes")[2].partition("st-legend")[0],
    )
    numbers = (re.findall(r"-?\d+", path.replace("h0", " ")) for path in paths)
    return [in_units(source, np.array(one, float).reshape(-1, 2) / 2000) for one in numbers]


def marks(source, shape):
    """The places of the poles ("path") or of the zeros ("circle")."""
    found = re.findall(rf'st-mark[^"]*" x="([\d.]+)%" y="([\d.]+)%"><{shape}', source)
    real, imag = in_units(source, np.array(found, float).reshape(-1, 2) / 100)
    return real + 1j * imag
