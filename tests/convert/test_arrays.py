"""tf2ss and ss2tf stand in for SciPy's."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import signal

import ssteach as st

pytestmark = pytest.mark.filterwarnings("ignore::scipy.signal.BadCoefficients")


def assert_same(ours, theirs):
    assert isinstance(ours, tuple)
    for found, expected in zip(ours, theirs, strict=True):
        assert (type(found), found.shape, found.dtype) == (
            np.ndarray,
            expected.shape,
            expected.dtype,
        )
        single = any(array.dtype.char in "fF" for array in theirs)
        tolerance = (1e-4 if single else 1e-10) * max(1, abs(expected).max())
        assert_allclose(found, expected, rtol=0, atol=tolerance)


def random_array(chance, shape, kind):
    array = chance.normal(size=shape)
    if kind == "complex":
        return array + 1j * chance.normal(size=shape)
    return np.ceil(3 * abs(array)).astype(int) if kind == "int" else array.astype(kind)


KINDS = ["int", "float64", "float32", "complex"]


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("seed", range(15))
def test_random_tf2ss(seed, kind):
    chance, order = np.random.default_rng(seed), 1 + seed % 6
    width = chance.integers(1, order + 2)
    num = random_array(chance, [(width,), (1, width), (3, width)][seed % 3], kind)
    den = random_array(chance, order + 1, kind)
    assert_same(st.tf2ss(num, den), signal.tf2ss(num, den))


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("seed", range(15))
def test_random_ss2tf(seed, kind):
    chance, n, m, p = np.random.default_rng(seed), 1 + seed % 5, 1 + seed % 2, 1 + seed % 3
    matrices = [random_array(chance, shape, kind) for shape in ((n, n), (n, m), (p, n), (p, m))]
    assert_same(st.ss2tf(*matrices, input=m - 1), signal.ss2tf(*matrices, input=m - 1))


@pytest.mark.parametrize(
    ("num", "den"),
    [
        (1, [1, 2]),
        ([0, 0, 0, 1], [0, 0, 2, 4]),
        ([0], [1, 3, 2]),
        ([1, 1], [1, 3, 2]),
        ([[0, 0], [1, 1]], [1, 3, 2]),
        ([[1], [2]], [1, 2]),
        ([1j], [1, 2]),
        (np.poly1d([1, 2]), np.poly1d([1, 2, 3])),
        (np.poly([-1 + 1j, -1 - 1j]), (1, 0, 0)),
        signal.butter(12, 0.1),
        signal.butter(20, 1000, analog=True),
    ],
)
def test_awkward_tf2ss(num, den):
    assert_same(st.tf2ss(num, den), signal.tf2ss(num, den))


@pytest.mark.parametrize(
    "matrices",
    [
        (-1, 2, 3, 4),
        ([-1], [1, 2], [3], [0, 1]),
        ([[0, 1], [-2, -3]], [[0], [1]], [1, 0], 0),
        ([[0, 1], [-2, -3]], [[0], [1]], np.eye(2), None),
        (None, [[0], [1]], [[1, 1]], [[2]]),
        ([[1, 1], [0, 1]], None, [[1, 1]], [[2]]),
        ([[1, 0], [0, 1]], [[0], [0]], [[1, 1]], [[0]]),
    ],
)
def test_awkward_ss2tf(matrices):
    assert_same(st.ss2tf(*matrices), signal.ss2tf(*matrices))


def test_an_empty_feedthrough_is_zero():
    A, B, C = [[0, 1], [-2, -3]], [[0], [1]], np.eye(2)
    assert_same(st.ss2tf(A, B, C, []), signal.ss2tf(A, B, C, [[0], [0]]))


def test_a_constant_has_no_state_and_comes_back():
    matrices = st.tf2ss([[3], [1]], 2)
    assert [matrix.shape for matrix in matrices] == [(0, 0), (0, 1), (2, 0), (2, 1)]
    assert [array.tolist() for array in st.ss2tf(*matrices)] == [[[1.5], [0.5]], [1]]


def test_no_rounding_is_left_to_become_a_false_zero():
    num, _ = st.ss2tf(*st.tf2ss([0.3], [1, 0.7, 1.1, 0.9]))
    assert num.tolist() == [[0, 0, 0, 0.3]]


def test_small_coefficients_are_kept():
    assert st.tf2ss([1e-20, 1e-19], [1, 2, 3])[2].tolist() == [[1e-20, 1e-19]]


@pytest.mark.parametrize("form", st.FORMS)
def test_every_form_goes_back_through_scipy(form):
    num, den = signal.ss2tf(*st.tf2ss([2, 0, 1, 5], [1, 2, 4, 3], form))
    assert_allclose([num[0], den], [[2, 0, 1, 5], [1, 2, 4, 3]], atol=1e-12)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: st.tf2ss([1, 0, 0], [1, 1]), "improper"),
        (lambda: st.tf2ss([1], [0, 0]), "zero"),
        (lambda: st.tf2ss(["k"], [1, 1]), "values for k"),
        (lambda: st.ss2tf("a", 1, 1, 0), "values for a"),
        (lambda: st.ss2tf(1, 1, 1, 0, input=1), "from 0 to 0"),
        (lambda: st.ss2tf(1, None, 1, None), "None"),
        (lambda: st.ss2tf(np.diag([1e200, 1e200]), [1, 1], [1, 1], 0), "floating point"),
    ],
)
def test_bad_input_is_a_value_error_as_in_scipy(call, words):
    with pytest.raises(ValueError, match=words):
        call()
