"""The judgement that a figure is clean and shows a given model."""

from functools import cache

import numpy as np
import sympy as sp

from ssteach.text.reading.values import read_value
from tests.diagrams.inspection import Circuit, Picture, faults


def number(value):
    value = sp.S(value)
    return complex(value.xreplace({x: 0.3 + ord(x.name[0]) / 77 for x in value.free_symbols}))


@cache
def read_number(text):
    return number(read_value(text))


def names(letter, count):
    return [letter] if count == 1 and letter != "x" else [f"{letter}{k + 1}" for k in range(count)]


def assert_shows(diagram, model):
    picture = Picture(diagram)
    assert faults(picture) == []
    equations = Circuit(picture, read_number).equations()
    rows = names("x", model.order) + names("y", model.outputs)
    columns = names("x", model.order) + names("u", model.inputs)
    assert sorted(equations) == sorted(rows)
    drawn = [[equations[row].get(column, 0) for column in columns] for row in rows]
    packed = model.A.row_join(model.B).col_join(model.C.row_join(model.D))
    rounded = any(label.rounded for _, label in [*picture.captions, *picture.blocks.items()])
    wanted = [[number(entry) for entry in row] for row in packed.tolist()]
    np.testing.assert_allclose(drawn, wanted, rtol=6e-3 if rounded else 1e-12)
    return picture
