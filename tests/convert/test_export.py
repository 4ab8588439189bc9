"""What leaves for another tool is the same system there."""

import re
import shutil
import subprocess
import sys

import numpy as np
import pytest
import sympy as sp
from numpy.testing import assert_allclose
from scipy import signal

import ssteach as st
from ssteach.convert.export import to_python

POINT = 0.3 + 0.7j
MATRIX = [["1/(s+1)", "2/s"], ["0", "(s-1)/(3s+2)"]]
REAL = {
    "function": lambda: st.tf("(s+5)/(3s^3+2s^2+0.4s-1/7)"),
    "sampled": lambda: st.tf("z/(z-0.5)", dt=0.1),
    "unsaid": lambda: st.realize("1/(z^2-0.5)"),
    "improper": lambda: st.tf("s^2/(s+pi)"),
    "matrix": lambda: st.tf(MATRIX),
    "column": lambda: st.tf([["1/(s+1)"], ["s/(s+2)"]]),
    "model": lambda: st.realize(MATRIX),
    "roots": lambda: st.realize("1/((s^2+s+1)(s^2-2))", "modal"),
    "rounded": lambda: st.realize("1/(s^3+2s^2+3s+4)", "modal"),
    "held": lambda: st.discretize(st.realize("1/(s+1)^2"), 0.25),
    "long": lambda: st.tf([sp.Rational(10**30 + 1, 3 * 10**30)], [1e-20, 10**25 + 1]),
    "gain": lambda: st.realize([["2", "3"]]),
}
COMPLEX = {
    "diagonal": lambda: st.realize("1/(s^2+s+1)", "diagonal"),
    "rounded diagonal": lambda: st.realize("1/(s^3+2s^2+3s+4)", "diagonal"),
}
NAMES = ["end", "quit", "i", "tf", "ζ", "2 x", "a'); disp('ran", "x\ny", "x y", "sqrt", "E"]
SYMBOLIC = {
    "circuit": st.examples.rlc_circuit,
    "pendulum": st.examples.cart_pendulum,
    "square roots": lambda: st.realize("1/(s^2+b s+k^2)", "diagonal"),
    "functions": lambda: st.tf([sp.cos(sp.Symbol("w"))], [1, -sp.exp(-sp.Symbol("a") / 3)], 0.5),
    "names": lambda: st.tf([1], [sp.Symbol(name) for name in NAMES]),
    "assumptions": lambda: st.tf([sp.Symbol("k", positive=True)], [1, 1]),
}


def value_of(system):
    """G at the point, from NumPy's arithmetic on the matrices or the coefficients."""
    if isinstance(system, st.StateSpace):
        return resolved(*system.to_numpy())
    return np.array([[ratio(G.num, G.den) for G in row] for row in system.rows])


def resolved(A, B, C, D):
    return C @ np.linalg.solve(POINT * np.eye(len(A)) - A, B) + D


def ratio(num, den):
    return np.polyval(np.array(num, complex), POINT) / np.polyval(np.array(den, complex), POINT)


@pytest.mark.parametrize("name", REAL)
def test_to_control(name):
    control = pytest.importorskip("control")
    system = REAL[name]()
    theirs = st.to_control(system)
    assert isinstance(theirs, control.StateSpace) == isinstance(system, st.StateSpace)
    assert repr(theirs.dt) == repr(system.dt or 0)
    assert_allclose(theirs(POINT, squeeze=False), value_of(system), rtol=1e-12)


@pytest.mark.parametrize("name", REAL | COMPLEX)
def test_to_scipy(name):
    system = (REAL | COMPLEX)[name]()
    theirs = st.to_scipy(system)
    assert repr(theirs.dt) == repr(system.dt)
    if isinstance(system, st.StateSpace) or name == "matrix":
        found = resolved(theirs.A, theirs.B, theirs.C, theirs.D)
    else:
        found = [[ratio(num, theirs.den)] for num in np.atleast_2d(theirs.num)]
    assert_allclose(found, value_of(system), rtol=1e-12, atol=1e-60 if name == "long" else 1e-14)


def test_scipy_can_use_what_it_gets():
    t, y = signal.step(st.to_scipy([["1/(s+1)"], ["s/(s+1)"]]))
    assert_allclose(y.T, [1 - np.exp(-t), np.exp(-t)], atol=1e-12)
    assert st.to_scipy("(1e-20s+1e-19)/(s+1)").num.tolist() == [1e-20, 1e-19]


def test_python_control_may_be_missing(monkeypatch):
    monkeypatch.setitem(sys.modules, "control", None)
    with pytest.raises(ImportError, match="pip install control"):
        st.to_control("1/s")


def test_python_control_has_no_complex_systems():
    pytest.importorskip("control")
    for system in (COMPLEX["diagonal"](), "1/(s+j)"):
        with pytest.raises(st.InputError, match="complex"):
            st.to_control(system)


@pytest.mark.parametrize("export", [st.to_control, st.to_scipy])
def test_symbols_need_values(export):
    with pytest.raises(st.InputError, match="values for a"):
        export("1/(s+a)")


@pytest.mark.parametrize("name", REAL | COMPLEX | SYMBOLIC)
def test_python_source_gives_the_same_system(name):
    system = (REAL | COMPLEX | SYMBOLIC)[name]()
    rebuilt = eval(to_python(system), {"st": st, "sp": sp})
    assert rebuilt == system
    assert (rebuilt.exact, rebuilt.symbols) == (system.exact, system.symbols)


def test_matlab_text_is_what_one_would_type():
    assert st.to_matlab(st.realize("(s+0.5)/(s^2+s/3+2)")).splitlines() == [
        "A = [0, 1;",
        "     -2, -1/3];",
        "B = [0; 1];",
        "C = [0.5, 1];",
        "D = [0];",
        "sys = ss(A, B, C, D);",
    ]


def test_names_become_distinct_identifiers():
    text = st.to_matlab(SYMBOLIC["names"]())
    names = re.search(r"@\((.*?)\)", text)[1].split(", ")
    assert len(set(names)) == len(NAMES) and "zeta" in names
    assert all(re.fullmatch(r"[A-Za-z]\w*", name, re.ASCII) for name in names)
    assert not {"end", "tf", "sqrt"} & set(names)


@pytest.mark.parametrize("export", [st.to_matlab, to_python])
def test_an_unknown_function_is_not_written_as_a_call(export):
    with pytest.raises(st.InputError, match="disp"):
        export(st.tf([sp.Function("disp")(sp.Symbol("a"))], [1, 1]))


def test_octave_builds_the_same_systems(tmp_path):
    octave = [shutil.which("octave-cli") or "", "--norc", "--quiet"]
    if (
        not octave[0]
        or subprocess.run([*octave, "--eval", "pkg load control"], check=False).returncode
    ):
        pytest.skip("Octave with its control package is not installed")
    script, expected = ["pkg load control"], []
    systems = REAL | COMPLEX | SYMBOLIC
    for make in systems.values():
        system = make()
        result = "sys" if isinstance(system, st.StateSpace) else "G"
        script += ["clear", st.to_matlab(system)]
        if system.symbols:
            numbers = dict(zip(system.symbols, range(2, 99), strict=False))
            script.append(script[-1].splitlines()[0].split("as in: ")[1] + ";")
            system = system.subs(numbers)
        at = f"({POINT.real}+{POINT.imag}i)"
        if result == "sys":
            script.append(f"v = sys.c * (({at} * eye(rows(sys.a)) - sys.a) \\ sys.b) + sys.d;")
        else:
            script.append(
                f"v = cellfun(@(n, d) polyval(n, {at}) / polyval(d, {at}), G.num, G.den);"
            )
        script.append(f"printf('%.17g ', {result}.tsam, real(v.'), imag(v.')); disp('');")
        value = value_of(system).ravel()
        expected.append([-1 if system.dt is True else system.dt or 0, *value.real, *value.imag])
    (tmp_path / "systems.m").write_text("\n".join(script))
    run = subprocess.run(
        [*octave, tmp_path / "systems.m"], capture_output=True, text=True, check=False
    )
    assert run.returncode == 0, run.stderr
    for name, line, numbers in zip(systems, run.stdout.splitlines(), expected, strict=True):
        found = np.array(line.split(), float)
        assert found[0] == numbers[0] or (found[0], name) == (-2, "gain")  # Octave's "no time"
        assert_allclose(found[1:], numbers[1:], atol=1e-12 * np.abs(numbers[1:]).max())
