"""What the figures share: their Axes, their colours and their legends."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ssteach.errors import InputError

# Okabe and Ito's colours, which stay apart for colour-blind eyes, without the pale yellow.
_COLORS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000")
GUIDE = "#666666"
_WIDTH = 6.4
_LONGEST_LEGEND = 12
_LEGEND_INSIDE = 4


def stack_size(panels: int) -> tuple[float, float]:
    """Return the size, in inches, of a figure with panels one above another."""
    return _WIDTH, min(3.6 if panels == 1 else 0.8 + 2 * panels, 12)


def new_figure(size: tuple[float, float]) -> Figure:
    """Return a figure that pyplot shows."""
    from matplotlib import pyplot  # Loading it picks a back end, which a PNG has no need of.

    return pyplot.figure(figsize=size, layout="constrained")


def stack(figure: Figure, panels: int) -> list[Axes]:
    """Fill a figure with panels that share their horizontal axis."""
    axes = list(figure.subplots(panels, sharex=True, squeeze=False).flat)
    for panel in axes:
        panel.set_prop_cycle(color=_COLORS)
        panel.grid(alpha=0.3)
        panel.set_axisbelow(True)
    return axes


def given_axes(ax: Any, panels: int) -> list[Axes]:
    """Return a user's Axes as a list: of one, or of one for each panel."""
    axes = list(np.ravel(np.array(ax, dtype=object)))
    if len(axes) not in (1, panels) or not all(isinstance(one, Axes) for one in axes):
        several = f", or {panels} of them" if panels > 1 else ""
        raise InputError(
            f"ax must be one matplotlib Axes{several}, such as plt.subplots() gives or an earlier "
            "plot returned."
        )
    return axes


def returned(axes: list[Axes]) -> Any:
    """Return one Axes as itself and several as an array, as `pyplot.subplots` does."""
    return axes[0] if len(axes) == 1 else np.array(axes)


def legend_entry(label: str | None, name: str | None) -> str | None:
    """Join the user's label for a system and our name for one of its curves."""
    parts = [str(part) for part in (label, name) if part is not None]
    return ": ".join(parts) or None


def show_legend(ax: Axes) -> None:
    """Name the labelled curves, beside the plot if they are many, and not at all if too many."""
    count = len(ax.get_legend_handles_labels()[1])
    if count > _LONGEST_LEGEND or not count:
        return
    if count > _LEGEND_INSIDE:
        columns = 1 if count <= _LONGEST_LEGEND // 2 + 1 else 2
        ax.legend(loc="upper left", bbox_to_anchor=(1, 1), frameon=False, ncols=columns)
    else:
        ax.legend(loc="best")


def draw_once(ax: Axes, name: str) -> bool:
    """Say whether the Axes still lack the guide of this name, which plots laid over it share."""
    return not any(child.get_gid() == name for child in ax.get_children())
