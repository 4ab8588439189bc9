"""The marks, the frequency response and the figures that show them."""

import io

import matplotlib.pyplot as plt
import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import signal

import ssteach as st
from ssteach.responses.frequency import frequency_response
from ssteach.responses.marks import pole_zero_marks

pytestmark = pytest.mark.filterwarnings("error")

MATRIX = [["1/(s+1)", "2/(s^2+s+4)"], ["0", "(s-1)/(s+2)"]]


@pytest.fixture(autouse=True)
def _close_figures():
    yield
    plt.close("all")


def listed(marks):
    return [(mark.place, mark.count, mark.cancelled, mark.side) for mark in marks]


def test_repeats_and_cancellations_are_exact():
    poles, zeros = pole_zero_marks(st.tf("(s+1)^2 (s-2)/((s+1)^5 (s+1.000001)(s^2+4)(s-2))"))
    assert listed(poles) == [
        (2, 1, 1, "outside"),
        (-1, 5, 2, "inside"),
        (-1.000001, 1, 0, "inside"),
        (2j, 1, 0, "boundary"),
        (-2j, 1, 0, "boundary"),
    ]
    assert listed(zeros) == [(2, 1, 1, "outside"), (-1, 2, 2, "inside")]


def test_the_boundary_of_discrete_time_is_the_unit_circle():
    poles, _ = pole_zero_marks(st.tf("1/((z^7-1)(z-0.999999999)(z+1.000000001))"))
    assert sorted(pole.side for pole in poles) == ["boundary"] * 7 + ["inside", "outside"]


def test_hidden_modes_with_several_inputs():
    model = st.ss(np.diag([-1, -1, -2]), [[1, 0], [0, 1], [0, 0]], np.eye(3))
    assert listed(pole_zero_marks(model).poles) == [(-1, 2, 0, "inside"), (-2, 1, 1, "inside")]


@pytest.mark.parametrize("dt", [None, 0.1])
@pytest.mark.parametrize("seed", range(15))
def test_frequency_response_against_scipy(seed, dt):
    chance = np.random.default_rng(seed)
    num, den = chance.normal(size=1 + seed % 4).round(2), chance.normal(size=2 + seed % 5).round(2)
    if seed % 5 == 0:
        num = num + 1j * chance.normal(size=len(num)).round(2)
    omega = np.geomspace(0.01, 31, 4000)
    point = 1j * omega if dt is None else np.exp(1j * omega * dt)
    expected = signal.freqs(num, den, point / 1j)[1]
    decibels, degrees = frequency_response(st.tf(num, den, dt), omega)
    assert_allclose(10 ** (decibels / 20) * np.exp(1j * np.radians(degrees)), expected, rtol=1e-8)
    assert_allclose(np.diff(degrees), np.diff(np.degrees(np.unwrap(np.angle(expected)))), atol=1e-6)


@pytest.mark.parametrize(
    ("G", "first", "last"),
    [
        ("1/(s+1)^40", 0, -3600),
        ("1/s^3", -270, -270),
        ("s^2", 180, 180),
        ("1/(s-1)", -180, -90),
        ("-1/(s+1)", 180, 90),
        ("(1-s)/(1+s)", 0, -180),
        ("(s^2-s+1)/(s^2+s+1)", 0, -360),
        ("1/(s^2+1)", 0, -180),
        ("1/(z-1)", -90, -180),
        ("(2-z)/z^3", 0, -540),
    ],
)
def test_the_phase_is_the_textbooks(G, first, last):
    G = st.tf(G)
    degrees = frequency_response(G, np.array([1e-9, np.pi if G.dt else 1e9])).degrees
    assert_allclose(degrees, [first, last], atol=1e-3)


def test_a_gain_past_floating_point():
    decibels, _ = frequency_response(st.tf("1e360/(s+1e9)^40"), np.array([1, 1e9]))
    assert_allclose(decibels, [0, -400 * np.log10(2)], atol=1e-8)


def test_bode_finds_a_sharp_peak():
    gain, _ = st.plot_bode("9/(s^2+0.0006s+9)")
    assert gain.lines[0].get_ydata().max() == pytest.approx(20 * np.log10(5000), abs=0.01)


@pytest.mark.parametrize("G", ["1/(z-0.5)", "(z+1)/(z-0.5)"])
def test_discrete_bode_ends_at_the_nyquist_frequency(G):
    gain, _ = st.plot_bode(st.tf(G, dt=0.01))
    curve, boundary = gain.lines
    assert curve.get_xdata()[-1] == pytest.approx(100 * np.pi, rel=1e-3)
    assert boundary.get_xdata()[0] == pytest.approx(100 * np.pi)


def test_bode_plots_share_one_axes():
    _, ax = plt.subplots()
    st.plot_bode("1/s", ax)
    gain, phase = st.plot_bode("1/s^2", ax)
    assert gain is ax and len(ax.figure.axes) == 2
    assert [line.get_ydata()[0] for line in phase.lines] == [-90, -180]


def test_the_map_shows_each_mark_and_the_boundary():
    ax = st.plot_poles("z^2 (z-0.5)/((z-0.5)^2 (z+3))")
    poles = next(line for line in ax.lines if line.get_gid() == "poles")
    assert poles.get_xydata().tolist() == [[0.5, 0], [-3, 0]]
    assert {text.get_text() for text in ax.texts} == {"2 zeros", "2 poles, 1 zero\n1 cancelled"}
    assert [patch.get_radius() for patch in ax.patches] == [1]
    assert ax.get_xlim()[0] < -3 and ax.get_xlim()[1] > 1


def test_a_second_map_keeps_the_first_in_view():
    ax = st.plot_poles("1/(s-2)", st.plot_poles("1/(s+9)", label="open"), label="closed")
    assert ax.get_xlim()[0] < -9 and ax.get_xlim()[1] > 2
    assert len(ax.patches) == 1


def test_slow_poles_stay_clear_of_the_boundary():
    ax = st.plot_poles("1/((s+1)(s+1e5))")
    ax.figure.draw_without_rendering()
    pole, boundary = ax.transData.transform([(-1, 0), (0, 0)])[:, 0]
    assert boundary - pole > 10


def test_a_continuous_response_is_a_curve_and_a_discrete_one_is_samples():
    for G, style, marker in (("1/(s+1)", "-", "None"), ("1/(z-0.5)", "None", "o")):
        response = st.step(G)
        line = response.plot().lines[0]
        assert (line.get_linestyle(), line.get_marker()) == (style, marker)
        assert_allclose(line.get_xydata().T, [response.t, response.y])


def test_panels_and_names():
    with st.notation(state="q"):
        output, states = st.step(st.realize("1/(s^2+1)", "diagonal")).plot(states=True)
    assert (output.get_ylabel(), states.get_ylabel()) == ("y", "q")
    assert states.get_legend_handles_labels()[1] == ["Re q₁", "Im q₁", "Re q₂", "Im q₂"]
    _, ax = plt.subplots()
    assert st.step(MATRIX).plot(ax) is ax
    assert ax.get_legend_handles_labels()[1][1:3] == ["y₁ from u₂", "y₂ from u₁"]


def test_an_impulse_is_an_arrow():
    ax = st.impulse("-3s/(s+0.1)").plot()
    assert "−3 δ(t)" in [text.get_text() for text in ax.texts]
    assert ax.get_ylim()[0] < -3


def test_showing_is_repeatable_and_leaves_no_figure():
    (first, details), (second, _) = (st.step("1/(s+1)", 1)._repr_png_() for _ in range(2))
    assert first == second and first.startswith(b"\x89PNG")
    assert "ends at 0.6321" in details["alt"]
    assert not plt.get_fignums()


def test_the_text_has_no_rounding_noise():
    texts = {repr(st.impulse(st.realize("1/(s^3+2s^2+4s+3)", form), 1)) for form in st.FORMS}
    assert len(texts) == 1 and "starts at 0," in texts.pop()


@pytest.mark.parametrize("G", ["0", "3", "1/s^2", "1/(z+1)", "1/(s-1j)", "1/(s-500)", MATRIX])
def test_awkward_systems_draw_without_a_warning(G):
    figure, (time, poles, gain, phase) = plt.subplots(4)
    st.step(G, 10).plot(time, states=True)
    st.plot_poles(G, poles)
    st.plot_bode(G, (gain, phase))
    figure.savefig(io.BytesIO(), dpi=30)
    assert all(np.isfinite(ax.axis()).all() and ax.lines for ax in figure.axes)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: st.plot_poles("1/(s+a)"), "values for a"),
        (lambda: st.plot_bode("1/(s+a)"), "values for a"),
        (lambda: st.plot_bode("1/s", omega=[0, 1]), "positive"),
        (lambda: st.plot_bode("1/s", "1/s^2"), "Axes"),
        (lambda: st.step("1/s").plot(3), "Axes"),
    ],
)
def test_bad_input_leaves_no_empty_figure(call, words):
    with pytest.raises(st.InputError, match=words):
        call()
    assert not plt.get_fignums()
