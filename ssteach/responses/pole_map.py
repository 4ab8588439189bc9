"""Drawing poles and zeros in the complex plane."""

from typing import Any

from matplotlib.axes import Axes
from matplotlib.patches import Circle, Rectangle

from ssteach.responses import canvas
from ssteach.responses.marks import Mark, Marks

_STABLE = {"facecolor": "#009e7318", "edgecolor": "#009e73", "linewidth": 1.2, "zorder": 0.8}
_POLE = {"marker": "x", "markersize": 9, "markeredgewidth": 2}
_ZERO = {"marker": "o", "markersize": 12, "markeredgewidth": 1.6, "fillstyle": "none"}
_FADED = 0.45
_MARGIN = 0.18
_NEAR = 0.2  # of the width of the map: notes closer than this would run into each other
_ROUND_ENOUGH = 20  # Past this radius the unit circle is a dot, and equal scales only waste room.


def draw_pole_map(
    ax: Axes, marks: Marks, discrete: bool, with_zeros: bool, label: str | None
) -> None:
    """Draw the marks of one system, and widen the view to hold them and any earlier ones."""
    (key,) = ax.plot([], [], linestyle="none", label=label, **_POLE)  # type: ignore[arg-type]
    color = key.get_color()
    for group, style, name in ((marks.poles, _POLE, "poles"), (marks.zeros, _ZERO, "zeros")):
        for remains in (True, False):
            places = [mark.place for mark in group if bool(mark.remaining) is remains]
            if places:
                _draw_points(
                    ax, places, color=color, alpha=None if remains else _FADED, gid=name, **style
                )
    _frame(ax, discrete)
    _write_notes(ax, _notes(marks, with_zeros), color)
    letter = "z" if discrete else "s"
    ax.set(xlabel=ax.get_xlabel() or f"Re {letter}", ylabel=ax.get_ylabel() or f"Im {letter}")
    ax.set_title(ax.get_title() or ("Poles (×) and zeros (○)" if with_zeros else "Poles"))
    # Below the plane, where it can hide no mark.
    ax.legend(loc="upper center", bbox_to_anchor=(0.5, -0.13), ncols=3, frameon=False)


def _draw_points(ax: Axes, places: list[complex], **style: Any) -> None:
    real, imaginary = [place.real for place in places], [place.imag for place in places]
    ax.plot(real, imaginary, linestyle="none", zorder=3, **style)


def _frame(ax: Axes, discrete: bool) -> None:
    """Set the view around every mark and the boundary, and shade the stable region."""
    points = [
        complex(*point)
        for line in ax.lines
        if line.get_gid() in ("poles", "zeros")
        for point in line.get_xydata()  # type: ignore[union-attr]
    ]
    points += [-1 - 1j, 1 + 1j] if discrete else [0j] if any(points) else [-1 - 1j, 1 + 1j]
    left, right = min(point.real for point in points), max(point.real for point in points)
    top = max(abs(point.imag) for point in points)
    size = max(right - left, top)
    pad = _MARGIN * (size / 2 if discrete else size)
    ax.set_xlim(left - pad, right + pad)
    ax.set_ylim(-max(top + pad, size / 2), max(top + pad, size / 2))
    ax.set_aspect("equal" if discrete and size < _ROUND_ENOUGH else "auto")

    name = "unit circle" if discrete else "left half-plane"
    for patch in list(ax.patches):
        if patch.get_gid() == name:
            patch.remove()
    # The half-plane is cut off far outside the view, so that zooming out does not find its edge.
    far = 100 * size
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
    """Put each note above its mark, or below it where a neighbour's note is above."""
    (left, right), (bottom, top) = ax.get_xlim(), ax.get_ylim()
    written: list[complex] = []
    for place in sorted(notes, key=lambda place: place.real):
        at = complex(place.real / (right - left), 3 * place.imag / (top - bottom))
        level = sum(abs(at - other) < _NEAR for other in written)
        written.append(at)
        direction = -1 if level % 2 else 1
        ax.annotate(
            notes[place],
            (place.real, place.imag),
            (0, direction * (9 + 24 * (level // 2))),
            textcoords="offset points",
            horizontalalignment="center",
            verticalalignment="bottom" if direction > 0 else "top",
            color=color,
            fontsize="small",
        )
