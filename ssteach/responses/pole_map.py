"""Drawing poles and zeros in the complex plane."""

import math
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle, Rectangle

from ssteach.responses import canvas
from ssteach.responses.marks import Mark, Marks

_STABLE = {"facecolor": "#009e7318", "edgecolor": "#009e73", "linewidth": 1.2, "zorder": 0.8}
_POLE: dict[str, Any] = {"marker": "x", "markersize": 9, "markeredgewidth": 2}
_ZERO: dict[str, Any] = {
    "marker": "o",
    "markersize": 12,
    "markeredgewidth": 1.6,
    "fillstyle": "none",
}
_FADED = 0.45
_MARGIN = 0.18
_NEAR = 0.2  # of the width of the map: notes closer than this would run into each other
_HIGH = 0.8  # of its height: above this there is no room for a note
_WIDEST_SPREAD = 100  # between the largest root and the smallest, on a plain scale


def draw_pole_map(
    ax: Axes, marks: Marks, discrete: bool, with_zeros: bool, label: str | None
) -> None:
    """Draw the marks of one system, and widen the view to hold them and any earlier ones."""
    (key,) = ax.plot([], [], linestyle="none", label=label, **_POLE)
    color = key.get_color()
    for group, style, name in ((marks.poles, _POLE, "poles"), (marks.zeros, _ZERO, "zeros")):
        for alpha, remains in ((None, True), (_FADED, False)):
            places = [mark.place for mark in group if bool(mark.remaining) is remains]
            if places:
                real, imaginary = np.real(places), np.imag(places)
                ax.plot(
                    real, imaginary, linestyle="none", color=color, alpha=alpha, gid=name, **style
                )
    _frame(ax, discrete)
    _write_notes(ax, _notes(marks, with_zeros), color)
    letter = "z" if discrete else "s"
    ax.set(xlabel=ax.get_xlabel() or f"Re {letter}", ylabel=ax.get_ylabel() or f"Im {letter}")
    ax.set_title(ax.get_title() or ("Poles (×) and zeros (○)" if with_zeros else "Poles"))
    # Below the plane, where it can hide no mark.
    ax.legend(loc="upper center", bbox_to_anchor=(0.5, -0.13), ncols=3, frameon=False)


def _frame(ax: Axes, discrete: bool) -> None:
    """Set the view around every mark and the boundary, and shade the stable region."""
    drawn = (line for line in ax.lines if line.get_gid() in ("poles", "zeros"))
    points = [complex(*point) for line in drawn for point in np.asarray(line.get_xydata())]
    points += [-1 - 1j, 1 + 1j] if discrete or not any(points) else [0j]
    sizes = [abs(point) for point in points if point]
    nearest, size = 1 if discrete else min(sizes), max(sizes)
    if size > _WIDEST_SPREAD * nearest:
        # On a plain scale, the slow poles would all seem to sit on the boundary.
        plain = 10.0 ** math.ceil(math.log10(nearest))
        ax.set_xscale("symlog", linthresh=plain)
        ax.set_yscale("symlog", linthresh=plain)
    # The margins are worked out as they will look, whichever the scale.
    seen = ax.transScale.transform([(point.real, point.imag) for point in points])
    left, right, top = seen[:, 0].min(), seen[:, 0].max(), abs(seen[:, 1]).max()
    extent = max(right - left, top)
    pad = _MARGIN * (extent / 2 if discrete else extent)
    top = max(top + pad, extent / 2)
    corners = ax.transScale.inverted().transform([(left - pad, -top), (right + pad, top)])
    ax.set(xlim=corners[:, 0], ylim=corners[:, 1], aspect="equal" if discrete else "auto")

    name = "unit circle" if discrete else "left half-plane"
    for patch in list(ax.patches):
        if patch.get_gid() == name:
            patch.remove()
    # The half-plane is cut off far outside the view, so that zooming out does not find its edge.
    far = 100 * abs(corners).max()
    region = Circle((0, 0), 1) if discrete else Rectangle((-far, -far), far, 2 * far)
    region.set(gid=name, label="stable region", in_layout=False, **_STABLE)
    ax.add_patch(region)
    if canvas.draw_once(ax, "axes"):
        for line in (ax.axhline, ax.axvline):
            line(0, color=canvas.GUIDE, linewidth=0.6, zorder=0.7, gid="axes")


def _notes(marks: Marks, with_zeros: bool) -> dict[complex, str]:
    """Return the words for each place that has a repeat or a cancellation."""
    notes = {}
    zeros = list(marks.zeros)
    for pole in marks.poles:
        zero = None
        if pole.cancelled and zeros:
            partners = (zero for zero in zeros if zero.cancelled)
            zero = min(partners, key=lambda zero: abs(zero.place - pole.place))
            zeros.remove(zero)
        if words := _pole_note(pole, zero, "cancelled" if with_zeros else "hidden"):
            notes[pole.place] = words
    return notes | {zero.place: f"{zero.count} zeros" for zero in zeros if zero.count > 1}


def _pole_note(pole: Mark, zero: Mark | None, gone: str) -> str:
    if pole.count == 1 and (zero is None or zero.count == 1):
        return gone if pole.cancelled else ""
    counts = _counted(pole.count, "pole") + (f", {_counted(zero.count, 'zero')}" if zero else "")
    return counts + (f"\n{pole.cancelled} {gone}" if pole.cancelled else "")


def _counted(count: int, thing: str) -> str:
    return f"{count} {thing}{'s' * (count > 1)}"


def _write_notes(ax: Axes, notes: dict[complex, str], color: Any) -> None:
    """Put each note above its mark, or below it where the edge or a neighbour's note is above."""
    written: list[complex] = []
    for place in sorted(notes, key=lambda place: place.real):
        across, up = (ax.transScale + ax.transLimits).transform((place.real, place.imag))
        at = complex(across, 3 * up)
        level = sum(abs(at - other) < _NEAR for other in written)
        written.append(at)
        direction = -1 if (level % 2) != (up > _HIGH) else 1
        ax.annotate(
            notes[place],
            (place.real, place.imag),
            (0, direction * (9 + 24 * (level // 2))),
            textcoords="offset points",
            horizontalalignment="center",
            verticalalignment="bottom" if direction > 0 else "top",
            color=color,
            fontsize="small",
            bbox={"facecolor": ax.get_facecolor(), "edgecolor": "none", "alpha": 0.8, "pad": 1},
        )
