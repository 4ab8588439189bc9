from copy import deepcopy

import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output

from ssteach.server.stills import WIDGET_STATE, WIDGET_VIEW, before_save

STILL = {"image/png": "AAAA", "text/plain": "G(s) = 1/s"}


def student_notebook():
    view = {WIDGET_VIEW: {"model_id": "1f"}}
    outputs = [new_output("stream", text="mine"), new_output("display_data", STILL | view)]
    cells = [new_markdown_cell("My notes"), new_code_cell("explore()", outputs=outputs)]
    return new_notebook(cells=cells, metadata={"course": "mine"})


def save(model):
    before_save(model=model, path="lesson.ipynb", contents_manager=None)


def test_only_the_view_is_dropped():
    notebook = student_notebook()
    expected = deepcopy(notebook)
    expected.cells[1].outputs[1].data = STILL
    save({"type": "notebook", "content": notebook})
    assert notebook == expected


@pytest.mark.parametrize(("saved", "stays"), [("1f", True), ("another", False)])
def test_a_view_stays_only_if_the_student_saved_its_state(saved, stays):
    notebook = student_notebook()
    notebook.metadata.widgets = {WIDGET_STATE: {"state": {saved: {"value": "my answer"}}}}
    save({"type": "notebook", "content": notebook})
    assert (WIDGET_VIEW in notebook.cells[1].outputs[1].data) is stays
    assert notebook.metadata.widgets[WIDGET_STATE]["state"] == {saved: {"value": "my answer"}}


@pytest.mark.parametrize(
    "model", [{"type": "file", "content": WIDGET_VIEW}, {"type": "directory"}, {"type": "notebook"}]
)
def test_anything_else_is_left_alone(model):
    before = deepcopy(model)
    save(model)
    assert model == before
