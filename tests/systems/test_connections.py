"""Series, parallel and feedback, judged by the same sums on matrices of numbers."""

import numpy as np
import pytest
import sympy as sp
from hypothesis import given, settings
from hypothesis import strategies as some

import ssteach as st
from tests.theory.systems import matrices

POINT = sp.Rational(101, 7)


@some.composite
def models(draw, outputs, inputs):
    order = draw(some.integers(0, 2))
    shapes = (order, order), (order, inputs), (outputs, order), (outputs, inputs)
    return st.ss(*(draw(matrices(*shape)) for shape in shapes))


def value(system):
    if isinstance(system, st.StateSpace):
        pencil = POINT * sp.eye(system.order) - system.A
        return system.C * pencil.inv() * system.B + system.D
    return sp.Matrix([[entry.expr.subs(st.s, POINT) for entry in row] for row in system.rows])


@settings(max_examples=20)
@given(some.integers(1, 2), some.integers(1, 2), some.sampled_from([1, -1]), some.data())
def test_connections(outputs, inputs, sign, data):
    G, F, H = (data.draw(models(*shape)) for shape in [(outputs, inputs)] * 2 + [(inputs, outputs)])
    g, f, h = map(value, (G, F, H))
    for first, second, back in ((G, F, H), map(st.tf, (G, F, H)), (G, st.tf(F), st.tf(H))):
        assert value(first * back) == g * h
        assert value(first + second) == g + f
        assert value(first - 3 * second) == g - 3 * f
        if (sp.eye(outputs) - sign * G.D * H.D).det():
            closed = (sp.eye(outputs) - sign * g * h).inv() * g
            assert value(first.feedback(back, sign)) == closed
    assert (G * H).order == G.order + H.order


def test_nothing_cancels_and_no_factor_is_added():
    G = st.tf("1/(s+1)")
    assert st.tf([1, 1], [1, 1, 0]) == G * "(s+1)/s"
    assert st.tf("2/(s+1)") == G + G
    assert G.feedback() == st.tf("1/(s+2)")
    assert st.tf("(s+0.5)/(s+1)") == 1 - G / 2
    assert st.tf("(s+1)^2") == G**-2


def test_gains_of_every_kind_take_the_sample_time():
    G, k = st.tf("1/z", dt=0.1), sp.Symbol("k")
    assert np.float64(0.5) * G == G / 2 == st.tf("0.5/z", dt=0.1)
    assert k * G == st.tf("k/z", dt=0.1)
    assert (G + "1/z").dt == 0.1
    assert 2 * st.realize(G) == st.ss(0, 1, 2, 0, dt=0.1)


@pytest.mark.parametrize("make", [st.tf, st.realize])
def test_refusals(make):
    for other in ("1/s", st.tf("1/z", dt=0.2)):
        with pytest.raises(st.InputError, match="sample times differ"):
            make(st.tf("1/z", dt=0.1)) * make(other)
    with pytest.raises(st.InputError, match="1×2 and 1×2"):
        make([["1/s", "1"]]) * make([["1/s", "1"]])
    with pytest.raises(st.InputError, match="no solution"):
        make("-1").feedback()
