"""The example systems against their physics, derived here by another road."""

import pytest
import sympy as sp

import ssteach as st

s, t = sp.symbols("s t")


def assert_transfer(model, expected):
    found = model.C * (s * sp.eye(model.order) - model.A).LUsolve(model.B) + model.D
    assert (found - sp.Matrix(expected)).applyfunc(sp.cancel).is_zero_matrix


def test_the_mass_gains_the_power_that_the_damper_does_not_take():
    m, b, k, position, velocity, force = sp.symbols("m b k p v u")
    model, x = st.examples.mass_spring_damper(), sp.Matrix([position, velocity])
    energy = sp.Matrix([k * position**2 + m * velocity**2]) / 2
    power = (energy.jacobian(x) * (model.A * x + model.B * force))[0]
    assert sp.expand(power) == force * velocity - b * velocity**2
    assert_transfer(model, [1 / (m * s**2 + b * s + k)])


def test_the_circuit_is_a_voltage_divider():
    R, L, C = sp.symbols("R L C")
    model, impedance = st.examples.rlc_circuit(), R + L * s + 1 / (C * s)
    assert_transfer(model, [1 / (C * s) / impedance])
    assert_transfer(st.ss(model.A, model.B, [0, 1]), [1 / impedance])


def test_the_motor_is_a_loop_closed_by_its_back_emf():
    J, b, K, R, L = sp.symbols("J b K R L")
    forward = K / (L * s + R) / (J * s + b)
    speed = forward / (1 + K * forward)
    assert_transfer(st.examples.dc_motor(), [speed])
    assert_transfer(st.examples.dc_motor(output="angle"), [speed / s])


def test_the_pendulum_follows_from_its_lagrangian():
    M, m, l, g, u = sp.symbols("M m l g u")
    p, angle = sp.Function("p")(t), sp.Function("angle")(t)
    bob = sp.Matrix([p + l * sp.sin(angle), l * sp.cos(angle)])
    kinetic = (M * p.diff(t) ** 2 + m * bob.diff(t).dot(bob.diff(t))) / 2
    equations = sp.euler_equations(kinetic - m * g * bob[1] + u * p, [p, angle], t)
    solved = sp.solve(equations, [p.diff(t, 2), angle.diff(t, 2)])
    states, x = [p, p.diff(t), angle, angle.diff(t)], sp.symbols("x:4")
    rates = sp.Matrix([solved.get(state.diff(t), state.diff(t)) for state in states])
    rates = rates.xreplace(dict(zip(states, x, strict=True)))
    linear = rates.jacobian([*x, u]).subs(dict.fromkeys([*x, u], 0))
    model = st.examples.cart_pendulum()
    assert (linear - model.A.row_join(model.B)).applyfunc(sp.cancel).is_zero_matrix
    assert list(model.C * sp.Matrix(x)) == [x[0], x[2]]


def test_the_angle_alone_does_not_tell_where_the_cart_is():
    assert st.is_observable(st.examples.cart_pendulum(output="position"))
    assert not st.is_observable(st.examples.cart_pendulum(output="angle"))


def test_values_are_exact_and_may_be_other_symbols():
    model = st.examples.mass_spring_damper(m=0.1, k="w^2")
    assert model == st.examples.mass_spring_damper().subs(m=0.1, k="w^2")
    assert model.A[1, 0] == -10 * sp.Symbol("w") ** 2


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: st.examples.dc_motor(L=0), "divide by L"),
        (lambda: st.examples.dc_motor(output="torque"), '"speed" or "angle"'),
        (lambda: st.examples.rlc_circuit(R=[1, 2]), "value of R"),
        (lambda: st.examples.rlc_circuit(R="2s"), "value of R"),
        (lambda: st.examples.rlc_circuit(R=s), "value of R"),
    ],
)
def test_bad_values(call, words):
    with pytest.raises(st.InputError, match=words):
        call()
