"""The pole-zero map and the Bode plot."""

from typing import Any

from ssteach.algebra.values import require_numbers
from ssteach.errors import InputError
from ssteach.responses import canvas
from ssteach.responses.arrays import read_axis
from ssteach.responses.bode_plot import draw_bode
from ssteach.responses.marks import pole_zero_marks
from ssteach.responses.pole_map import draw_pole_map
from ssteach.systems.building import as_system
from ssteach.systems.evaluation import as_transfer

_MAP_SIZE = (5.6, 4.6)


def plot_poles(system: object, ax: Any = None, *, label: str | None = None) -> Any:
    """Draw poles as crosses and zeros as rings, over the stable region. Return the Axes.

    Repeats and cancellations are written beside their marks. With several inputs or outputs only
    the poles are drawn. `label` names this system in the legend, beside others on the same Axes.

    >>> [text.get_text() for text in st.plot_poles("(s+3)/((s+1)^2 (s+3))").texts]
    ['cancelled', '2 poles']
    """
    given = as_system(system)
    require_numbers(given.symbols, "A pole-zero map")
    marks = pole_zero_marks(given)
    axes = canvas.stack(canvas.new_figure(_MAP_SIZE), 1) if ax is None else canvas.given_axes(ax, 1)
    draw_pole_map(axes[0], marks, given.dt is not None, given.shape == (1, 1), label)
    return axes[0]


def plot_bode(
    system: object, ax: Any = None, *, omega: object = None, label: str | None = None
) -> Any:
    """Draw gain in dB and phase in degrees against frequency. Return an array of the two Axes.

    `omega` lists the frequencies, in radians per unit of time; by default they suit the poles and
    zeros, and in discrete time end at the Nyquist frequency. `ax` is a pair of Axes, or one, which
    then gets a second scale for the phase. `label` is as in `st.plot_poles`.

    >>> gain, phase = st.plot_bode("10/(s+1)", omega=[1, 10])
    >>> phase.lines[0].get_ydata().round(1)
    array([-45. , -84.3])
    """
    G = as_transfer(system)
    require_numbers(G.symbols, "A Bode plot")
    frequencies = None if omega is None else read_axis(omega, "omega", "np.logspace(-2, 2, 400)")
    if frequencies is not None and (frequencies.size < 2 or frequencies[0] <= 0):
        raise InputError(
            "omega must list positive frequencies, as in omega=np.logspace(-2, 2, 400)."
        )
    if ax is None:
        axes = canvas.stack(canvas.new_figure(canvas.stack_size(2)), 2)
    else:
        axes = canvas.given_axes(ax, 2)
    return canvas.returned(draw_bode(axes, G, frequencies, label))
