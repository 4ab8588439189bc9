"""Differential and difference equations."""

import pytest
import sympy as sp

import ssteach as st
from tests.reading.plain import TYPED, assert_function

SECOND = "(s+4)/(s^2+3*s+2)"
SPRING = "1/(m*s^2+b*s+k)"
FILTER = "(z/10)/(z-9/10)"

SPELLINGS = [
    ("y″ + 3y′ + 2y = u′ + 4u", SECOND),
    ('y" + 3y´ + 2y = u` + 4u', SECOND),
    ("y''(t) + 3*y'(t) + 2*y(t) == u'(t) + 4*u(t);", SECOND),
    ("y\u0308 + 3y\u0307 + 2y = u\u0307 + 4u", SECOND),
    ("¨y + 3 ˙y + 2y = u˙ + 4u", SECOND),
    ("d²y/dt² + 3dy/dt + 2y = du/dt + 4u", SECOND),
    ("d2y/dt2 + 3 dy(t)/dt + 2y = d u / d t + 4u", SECOND),
    ("(d^2y)/(dt^2) + 3(dy/dt) + 2y = d/dt u + 4u", SECOND),
    ("d^2/dt^2 y(t) + 3 (d/dt) y(t) + 2y(t) = d/dt(u) + 4u", SECOND),
    ("d/dt(y' + 3y - u) = 4u - 2y", SECOND),
    (r"$\ddot{y} + 3\dot y + 2y = \dot{u}(t) + 4u$", SECOND),
    (r"\frac{d^2y}{dt^2} + 3\frac{\mathrm{d}y(t)}{\mathrm{d}t} + 2y = \frac{d}{dt}u + 4u", SECOND),
    (r"y^{\prime\prime} + 3y^\prime + 2y = u^{(1)} + 4u", SECOND),
    ("yddot + 3 y_dot + 2y = udot + 4u", SECOND),
    ("diff(y,t,2) + 3*diff(y(t),t) + 2*y == diff(u) + 4*u", SECOND),
    ("(D^2 + 3D + 2)y(t) = (D + 4)x(t)", SECOND),
    ("s^2Y(s) + 3sY(s) + 2Y(s) = (s+4)U(s)", SECOND),
    ("y'' + 3y' + 2y - u' - 4u = 0", SECOND),
    ("4u + u' = 2y + 3y' + y''", SECOND),
    ("y'' = -3y' - 2(y - 2u) + u', y(0) = 0, y'(0) = 0", SECOND),
    ("d^2y     dy        du\n---- + 3 -- + 2y = -- + 4u\ndt^2     dt        dt", SECOND),
    ("y^(4) + y⁽³⁾ + y = u", "1/(s^4+s^3+1)"),
    ("y'' + wn^(2) y = u", "1/(s^2+wn^2)"),
    ("my''+by'+ky=u", SPRING),
    ("m x'' + b x' + k x = F", SPRING),
    ("f(t) = mẍ + bẋ + kx", SPRING),
    ("m z'' + b z' + k z = f", SPRING),
    ("m θ'' + b θ' + k θ = τ", SPRING),
    ("m ẍ₁ + b ẋ₁ + k x₁ = u", SPRING),
    ("m u'' + b u' + k u = f", SPRING),
    ("y'' + b/m y' + k/m y = 1/m u", SPRING),
    ("y'' = (u - by' - ky)/m", SPRING),
    ("m x'' + b x' + k x = b y' + k y", "(b*s+k)/(m*s^2+b*s+k)"),
    ("L di/dt + R i = v", "1/(L*s+R)"),
    ("RC dv_o/dt + v_o = v_in", "1/(R*C*s+1)"),
    ("y' + 1/RC y = u", "1/(s+1/(R*C))"),
    ("τy' + y = Ku", "K/(tau*s+1)"),
    ("y' + y = K r", "K/(s+1)"),
    ("m v' + kv = F", "1/(m*s+k)"),
    ("y' + mu y = mu", "m/(s+mu)"),
    ("y'' + D y' = u", "1/(s^2+D*s)"),
    (r"\ddot y+2\zeta\omega_n\dot y+\omega_n^2y=K_pu", "K_p/(s^2+2*zeta*omega_n*s+omega_n^2)"),
    ("(2y)' + y = (u')'", "s^2/(2*s+1)"),
    ("d2ydt2 + dydt = u for t > 0", "1/(s^2+s)"),
    ("y[j+1] = y[j] + Ts u[j]", "Ts/(z-1)"),
    ("RC dVout/dt + Vout = Vin", "1/(R*C*s+1)"),
    ("RC Vo' + Vo = Vi", "1/(R*C*s+1)"),
    ("y = 2u", "2"),
    ("y = u' + u", "s+1"),
    ("m = 2; m y' + y = u", "1/(2*s+1)"),
    ("y[n] - 0,9 y[n−1] = 0,1 x[n]", FILTER),
    ("y(n+1) = 0.9*y(n) + 0.1*u(n+1)", FILTER),
    ("y_k = 0.9y_{k-1} + 0.1u_k", FILTER),
    ("yₙ = 0.9yₙ₋₁ + 0.1xₙ", FILTER),
    ("y(t) = 0.9y(t-1) + 0.1u(t)", FILTER),
    ("y[i] = 0.9y[i - 1] + 0.1u[i]", FILTER),
    ("y(kT) = 0.9y((k-1)T) + 0.1u(kT)", FILTER),
    ("y(nT) = 0.9y(nT-T) + 0.1u(nT)", FILTER),
    ("(1 - 0.9z^-1)Y(z) = 0.1U(z)", FILTER),
    ("(1 - 0.9q^-1)y(k) = 0.1u(k)", FILTER),
    ("10x[k] = 9x[k-1] + u[k]", FILTER),
    ("y[k] = (u[k] + u[k-1] + u[k-2])/3", "(z^2+z+1)/(3*z^2)"),
    ("y[k] = u[k-3]", "1/z^3"),
    ("y[n] = k y[n-1] + a(1-k) u[n]", "a*(1-k)*z/(z-k)"),
    ("u[k] = u[k-1] + Ki e[k]", "Ki*z/(z-1)"),
]


@pytest.mark.parametrize(
    ("typed", "means"), [(case["typed"], case["means"]) for case in TYPED["ode"]] + SPELLINGS
)
def test_spelling(typed, means):
    assert_function(st.ode(typed), means)
    assert st.tf(typed) == st.ode(typed)


def test_nothing_is_cancelled():
    assert st.ode("y'' + y' = u'").den == (1, 1, 0)
    assert st.ode("y[k+2] + y[k+1] = u[k+1]").den == (1, 1, 0)


def test_it_remembers_the_equation():
    G = st.ode("F = m x'' + k x")
    assert G.written.equation == ("x", "F")
    assert G.written_den == (sp.Symbol("m"), 0, sp.Symbol("k"))
    assert st.ode("y[k] = y[k-1] + u[k]").written.inverse_powers
    assert not st.ode("y[k+1] = y[k] + u[k]").written.inverse_powers


def test_keywords_name_the_signals():
    assert_function(st.ode("p' + 2p = a c", input="c"), "a/(s+2)")
    assert_function(st.ode("p' + 2p = a c", input="a"), "c/(s+2)")
    assert_function(st.ode("y' + 2y = u' + u", output="u"), "(s+2)/(s+1)")
    assert_function(st.ode("speed' + speed = 2 push", output="speed", input="push"), "2/(s+1)")
    assert_function(st.ode("θ' + θ = 2τ", output="θ", input="tau"), "2/(s+1)")


def test_sample_time():
    assert st.ode("y[k+1] = u[k]", dt=0.5).dt == 0.5
    with pytest.raises(st.InputError, match="continuous"):
        st.ode("y' = u", dt=0.5)


def test_a_sympy_equation_keeps_its_symbols():
    t, mass = sp.Symbol("t"), sp.Symbol("mass", positive=True)
    y, u = sp.Function("y")(t), sp.Function("u")(t)
    G = st.ode(sp.Eq(mass * y.diff(t, 2) + y.diff(t) / 2, u))
    assert (G.written_num, G.written_den) == ((1,), (mass, sp.S.Half, 0))


@pytest.mark.parametrize(
    ("typed", "says"),
    [
        ("y' + y^2 = u", "nonlinear"),
        ("y y' = u", "nonlinear"),
        ("y'' + sin(y) = u", "nonlinear"),
        (r"\ddot\theta + \sin\theta = u", "nonlinear"),
        ("y' = u/y", "nonlinear"),
        ("y' + sqrt(y) = u", "nonlinear"),
        ("y' + e^y = u", "nonlinear"),
        ("y' + |y| = u", "nonlinear"),
        ("y' + abs(y) = u", "nonlinear"),
        ("y[k] = y[k-1] u[k]", "nonlinear"),
        ("y' + y = u + 1", "not linear"),
        ("y' + y = 1", "input"),
        ("y' + y = 0", "no input"),
        ("y' + t y = u", "time-varying"),
        ("y[k] = k y[k-1] + u[k]", "time-varying"),
        ("y' + a(t) y = u(t)", "nonlinear"),
        ("y' + y = u(t-2)", "delay"),
        ("y(t) = u(t-0.5)", "delay"),
        ("y(t) + y'(t) = u(t-T)", "delay"),
        ("y[k] = u[k-0.5]", "whole number"),
        ("y[k] = u[k-d]", "whole number"),
        ("y[k] = u[2k]", "whole number"),
        ("y[k] = y[n-1] + u[k]", "indices"),
        ("y' + y[k] = u", "both"),
        ("y' + s y = u", "variable"),
        ("y' + y", "equals sign"),
        ("y' = = u", "equals sign"),
        ("y' - y' = u", "zero"),
        ("dy/dx + y = u", "respect to t"),
        ("Δy[k] = u[k]", "forward or backward"),
        ("y' + y = u(t) (3.2)", "label"),
        ("d^2y/dt = u", "orders"),
        ("p' + 2p = a c", "ambiguous"),
        ("y = x' + x", "ambiguous"),
        ("y' + y = u, y(0) = 1", "initial"),
        ("x1' = x2; x2' = -x1 + u", "more than one equation"),
        ("y^(101) = u", "limit"),
        ("y[k-1000000000000] = u[k]", "limit"),
        ("", "empty"),
    ],
)
def test_refusal(typed, says):
    with pytest.raises(st.InputError, match=says):
        st.ode(typed)
