"""Every textbook example is shown in some lesson, with its right answer."""

from functools import cache

import pytest
import sympy as sp

import ssteach as st
from tests.course.notebooks import LESSONS, code_cells, named, run
from tests.oracles import cases

TEXTBOOK = cases("textbook")


@cache
def shown_in_lessons():
    """What the cells show, with the result of a walkthrough and the model of an explorer."""
    things = []
    for name in LESSONS:
        for thing in run(name)[0].values():
            things.append(thing)
            if hasattr(thing, "derivation"):
                things.append(thing.derivation.result)
            if hasattr(thing, "panels"):
                things.append(thing.model)
    return things


def model_of(case):
    return st.ss(*(case[letter] for letter in "ABCD"), dt=st.tf(case["tf"]).dt)


def by_id(kind):
    return pytest.mark.parametrize("case", TEXTBOOK[kind], ids=lambda case: case["id"])


def is_shown(wanted):
    return any(type(thing) is type(wanted) and thing == wanted for thing in shown_in_lessons())


@by_id("realize")
def test_each_realization_is_shown(case):
    assert is_shown(model_of(case))


@by_id("to_tf")
def test_each_transfer_function_is_shown(case):
    assert is_shown(st.tf(case["tf"]))


@pytest.mark.parametrize("case", TEXTBOOK["resolvent"], ids=["numbers", "symbols"])
def test_each_resolvent_is_shown(case):
    wanted = sp.Matrix(
        [[st.tf(f"({entry})/({case['det']})").expr for entry in row] for row in case["adjugate"]]
    )
    matrices = [
        x for x in shown_in_lessons() if isinstance(x, sp.MatrixBase) and x.shape == wanted.shape
    ]
    assert any((matrix - wanted).applyfunc(sp.cancel).is_zero_matrix for matrix in matrices)


def test_the_two_observable_layouts_are_joined():
    case = TEXTBOOK["similar"][0]
    shown, names = run(named("11"))
    assert names["G"] == st.tf(case["tf"])
    (cell,) = (cell for cell in code_cells(named("11")) if case["second"] in cell.source)
    assert shown[cell.id] == sp.Matrix(case["T"])


def test_two_forms_that_no_change_of_states_joins_are_shown():
    case = TEXTBOOK["similar"][1]
    assert run(named("11"))[1]["cancelling"] == st.tf(case["tf"])
    (cell,) = (cell for cell in code_cells(named("11")) if "NotSimilarError" in cell.source)
    assert f'"{case["first"]}"' in cell.source and f'"{case["second"]}"' in cell.source
    assert [output.name for output in cell.outputs] == ["stdout"]
