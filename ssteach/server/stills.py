"""Saving a notebook with stills where its widgets were.

A widget's output points at a model that lives in the kernel. Saved as it is, it opens the next
day as "model not found", and hides the still that was saved beside it.
"""

from typing import Any

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
WIDGET_STATE = "application/vnd.jupyter.widget-state+json"


def keep_stills(notebook: dict[str, Any]) -> None:
    """Drop, in place, each widget view that could not be shown again without its kernel.

    A view stays if its state is in the notebook, as JupyterLab's "Save Widget State" puts it.

    >>> data = {WIDGET_VIEW: {"model_id": "1f"}, "text/plain": "G(s) = 1/s"}
    >>> keep_stills({"cells": [{"outputs": [{"data": data}]}], "metadata": {}})
    >>> data
    {'text/plain': 'G(s) = 1/s'}
    """
    widgets = notebook.get("metadata", {}).get("widgets", {})
    saved_models = widgets.get(WIDGET_STATE, {}).get("state", {})
    for cell in notebook.get("cells", []):
        for output in cell.get("outputs", []):
            data = output.get("data", {})
            if WIDGET_VIEW in data and data[WIDGET_VIEW].get("model_id") not in saved_models:
                del data[WIDGET_VIEW]


def before_save(model: dict[str, Any], path: str, contents_manager: object) -> None:
    """Jupyter Server's pre-save hook. The page keeps its live widgets; only the file changes."""
    if model.get("type") == "notebook" and isinstance(model.get("content"), dict):
        keep_stills(model["content"])
