"""What is refused, and how the error helps."""

import pytest

import ssteach as st
from tests.reading.plain import TYPED, assert_function

REFUSED = [
    ("1/(s+1))", "bracket"),
    ("1/(s+1]", "bracket"),
    (r"\frac{1}{s+1", "bracket"),
    ("1/0", "zero"),
    ("(s-s)^-1", "zero"),
    ("1/(sqrt(2)^2-2)", "zero"),
    ("tf([1],[0 0])", "zero"),
    ("e^(-2s)/(s+1)", "delay"),
    ("e^-2s/(s+1)", "delay"),
    ("e^-sT/(s+1)", "delay"),
    ("2e^-0.5*s/(s+1)", "delay"),
    ("2e^-3s/(s+1)", "delay"),
    ("e^2s/(s+1)", "delay"),
    ("e⁻²ˢ/(s+1)", "delay"),
    (r"\frac{e^{-\tau s}}{s+1}", "delay"),
    (r"\exp(-s)", "delay"),
    ("tf(1,[1 1],'InputDelay',2)", "delay"),
    ("                1\n  exp(-2*s) * -----\n              s + 1\n", "delay"),
    ("1/(s^0.5+1)", "rational"),
    ("1/(s^n+1)", "rational"),
    ("1/s^pi", "rational"),
    ("sin(s)/s", "rational"),
    ("log(s)", "rational"),
    ("1/|s|", "rational"),
    ("nan/(s+1)", "NaN"),
    ("1/(s+Inf)", "infinity"),
    ("1/(s+∞)", "infinity"),
    (r"1/(s+\infty)", "infinity"),
    ("[1 NaN]/[1 2]", "NaN"),
    ("G(s) = 1/(z+1)", "both"),
    ("[1/s, 1/z]", "both"),
    ("1/(z2+1)", r"z\^2"),
    ("1/(ms2+k)", r"s\^2"),
    ("1/(s3+1)", r"s\^3"),
    ("1/(S2+3S+1)", r"s\^2"),
    ("1/(s 2 + 1)", r"s\^2"),
    ("1/(s+i)", "ambiguous"),
    ("1/(s+2*i)", "ambiguous"),
    ("G(s) = 1/(s+1)  (3.2)", "label"),
    ("(a) 1/(s+1)", "label"),
    ("1/(s+1) [rad/s]", "unit"),
    ("1/(1 e3 s+1)", "ambiguous"),
    ("Ka/(s+a)", "ambiguous"),
    ("1/(s+12,500)", "ambiguous"),
    ("[1]/[1,2 3]", "ambiguous"),
    ("1/(mass s+1)", "symbols="),
    ("1/(с+1)", "Latin"),
    ("C(s)/(1+C(s))", "function"),
    ("G(jω) = 1/(jω+1)", "frequency response"),
    ("1/(s+1±2j)", "two values"),
    ("1/(s^3 + ... + 1)", "missing terms"),
    ("1 2/s", "operator is missing"),
    ("1.2.3/s", "operator is missing"),
    ("1/(s+)", "missing before"),
    ("1/", "missing after"),
    ("1/()", "missing"),
    ("1//s", "missing"),
    ("5%/s", "character"),
    (r"\foo/s", "command"),
    ("[2 s/(s+1); 3 s/(s+2)]", "ambiguous"),
    ("[1/s (s+2); 3]", "ragged"),
    ("[1 2 3]", "denominator"),
    ("1/s = 2/s", "differ"),
    ("G = 1/s; H = 2/s", "more than one"),
    ("k = 2m; m = 1; G = k/(ms+1)", "before"),
    ("1/(s+1)\nSample time: 0.1", "continuous"),
    ("G(s) =", "empty"),
    (" \n\ufeff", "empty"),
    ("$$", "empty"),
    ("__import__('os').getcwd()", "index"),
]
PAST_A_LIMIT = [
    "1+" * 5_001 + "s",
    "(" * 51 + "s" + ")" * 51,
    "2^" * 400 + "2",
    "sqrt " * 400 + "2",
    "1/(s^101+1)",
    "z^-101",
    "1/((s+1)^60 (s+2)^60)",
    "1/(s+1)^60 + 1/(s+2)^60",
    "((s+1)^100)^100",
    "1e999999999/s",
    "1e-99999/s",
    "9" * 3_000,
    "10^10^10",
    "(10^1000)^1000",
    "k^1000000",
    "exp(10^9)",
    "+".join(f"1/{n}^500" for n in range(3, 300)),
    "1/(a+b+c+d+f+g+s)^50",
    "".join(f"(s+a{n})" for n in range(40)),
    "sqrt(10^1500+1)",
]


@pytest.mark.parametrize(
    ("typed", "says"),
    [(c["typed"], c["says"].replace("^", r"\^")) for c in TYPED["refused"]] + REFUSED,
)
def test_refusal(typed, says):
    with pytest.raises(st.InputError, match=says):
        st.tf(typed)


@pytest.mark.parametrize("typed", PAST_A_LIMIT, ids=lambda typed: typed[:20])
def test_past_a_limit(typed):
    with pytest.raises(st.InputError, match="limit") as refusal:
        st.tf(typed)
    assert len(str(refusal.value)) < 400


@pytest.mark.parametrize(
    ("typed", "order"),
    [
        ("1/(s+1)^100", 100),
        ("z^-100/(1+z^-100)", 100),
        ("1/" + "".join(f"(s+{n})" for n in range(100)), 100),
        ("1/(s^100+" + "+".join(f"a{n}s^{n}" for n in range(100)) + ")", 100),
        ("+".join(["1/(s+1)"] * 300), 1),
        ("1/" + "(1-2*-" * 49 + "(s)" + ")^1" * 49, 1),
        ("-" * 5_000 + "1/s", 1),
        ("1/s" + "/1" * 1_500, 1),
        ("1/(ms^2+bs+k)^10", 20),
    ],
    ids=lambda value: str(value)[:20],
)
def test_at_a_limit(typed, order):
    assert st.tf(typed).order == order


@pytest.mark.parametrize(
    ("typed", "first", "second"),
    [
        ("1/(s^2+1/2s+1)", "1/(s^2+s/2+1)", "1/(s^2+1/(2*s)+1)"),
        ("1/(s^2 + b/m s + k/m)", "1/(s^2+b*s/m+k/m)", "1/(s^2+b/(m*s)+k/m)"),
        ("1+1/Ts", "1+s/T", "1+1/(T*s)"),
        ("1/(1/2 s² + 1)", "1/(s^2/2+1)", "1/(1/(2*s^2)+1)"),
        ("1/(-1/2s+1)", "1/(1-s/2)", "1/(1-1/(2*s))"),
        ("1/s - 3/2(s+1)", "1/s-3*(s+1)/2", "1/s-3/(2*(s+1))"),
        ("1/(1-1/2z^-1)", "1/(1-1/(2*z))", "1/(1-z/2)"),
        ("1/(s+1/2j)", "1/(s+1j/2)", "1/(s-1j/2)"),
        ("1/s K/(s+1)", "K/(s*(s+1))", "1/(s*K*(s+1))"),
        ("1/2 (s+1)/(s+2)", "(s+1)/(2*(s+2))", "1/(2*(s+1)*(s+2))"),
        (r"3\frac{1}{2}/s", "3.5/s", "1.5/s"),
        ("1/(s+1)2", "1/(s+1)^2", "2/(s+1)"),
        ("1/(1−0.5z−1)", "z/(z-1/2)", "-2/z"),
        ("s + 5\ns^2 + 1", "(s+5)/(s^2+1)", "s+5*s^2+1"),
        ("1/(s+1/√LC)", "1/(s+1/sqrt(L*C))", "1/(s+1/(sqrt(L)*C))"),
        ("z/(z-e^-aT)", "z/(z-exp(-a*T))", "z/(z-exp(-a)*T)"),
        ("2e^-3/s", "0.002/s", "2*exp(-3)/s"),
        ("2×10−3/s", "0.002/s", "20-3/s"),
    ],
)
def test_both_readings_are_shown_ready_to_copy(typed, first, second):
    with pytest.raises(st.InputError, match="ambiguous") as refusal:
        st.tf(typed)
    for shown, means in zip(str(refusal.value).splitlines()[-2:], (first, second), strict=True):
        assert_function(st.tf(shown), means)


@pytest.mark.parametrize(
    ("typed", "marked"),
    [
        ("G(s) = (s+1)/(s³+2s+@)", "@"),
        (r"$\frac{\omega_n^2}{\left(s2+1\right)}$", "s2"),
        ("   s + 1\n  -------\n  s^2 + ?\n", "?"),
        ("1/(" + "s+" * 100 + "?" + "+s" * 100 + ")", "?"),
        ("（1＋s／（s−s））", "（s−s）"),
    ],
)
def test_the_error_points_at_what_was_typed(typed, marked):
    with pytest.raises(st.InputError) as refusal:
        st.tf(typed)
    quote, carets = str(refusal.value).splitlines()[-2:]
    assert quote[carets.index("^") : len(carets)] == marked
    assert quote.strip(" .") in typed


def test_text_is_never_run(tmp_path):
    witness = tmp_path / "ran"
    code = f"open({str(witness)!r}, 'w')"
    for read in (st.tf, st.ode, lambda x: st.tf([x], [1]), lambda x: st.ss([[x]], 1, 1)):
        with pytest.raises(st.InputError):
            read(code)
    assert not witness.exists()
