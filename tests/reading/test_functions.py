"""Transfer functions as text: every ordinary spelling gives what the clean one means."""

import pytest
import sympy as sp

import ssteach as st
from tests.reading.plain import TYPED, assert_function, plainly

THIRD = "(s+5)/(s^3+2*s^2+4*s+3)"
SECOND = "wn^2/(s^2+2*zeta*wn*s+wn^2)"
GREEK = "omega_n^2/(s^2+2*zeta*omega_n*s+omega_n^2)"

CHARACTERS = [
    ("（ｓ＋５）／（ｓ＾３＋２ｓ＾２＋４ｓ＋３）", THIRD),
    ("(𝑠+5)/(𝑠³+2𝑠²+4𝑠+3)", THIRD),
    ("(s\u00a0+\u20095)÷(s^3\u202f+2⋅s^2+4∗s+3)\u200b", THIRD),
    ("(s+5)⁄(sˆ3+2sˆ2+4s+3)", THIRD),
    ("(s+5)./(s.^3+2.*s.^2+4*s+3)", THIRD),
    ("(s+5)/(s^3+2s^2\r+4s+3)", THIRD),
    ("(s+5)/\n(s^3+2s^2+\n4s+3)", THIRD),
    ("(s+5)/(s^3+2s^2 ...\n +4s+3)", THIRD),
    ("{s+5}/{s^{3}+2s^(2)+4s+3}", THIRD),
    ("1/(s—1)(s‐2)(s﹣3)", "1/((s-1)*(s-2)*(s-3))"),
    ("1/(s¹⁰+1)", "1/(s^10+1)"),
    ("1/(s+1)²", "1/(s+1)^2"),
    ("(s+1)⁻¹", "1/(s+1)"),
    ("½/(s+1½)", "(1/2)/(s+3/2)"),
    ("1/(s²+√2s+1)", "1/(s^2+sqrt(2)*s+1)"),
    ("2π/(s+2pi)", "2*pi/(s+2*pi)"),
    ("1/(s+1).(s+2)", "1/(s+1)*(s+2)"),
    ("b₀/(s²+a₁s+a₀)", "b0/(s^2+a1*s+a0)"),
    ("ωₙ²/(s²+2ζωₙs+ωₙ²)", GREEK),
    ("ωn^2/(s^2+2ζωns+ωn^2)", GREEK),
    ("µ/(μs+mu)", "mu/(mu*s+mu)"),
    ("1/(τ₁s+1)(tau_2 s+1)", "1/((tau1*s+1)*(tau_2*s+1))"),
    ("λ/(s+lambda)", "lambda/(s+lambda)"),
    ("1/(s+٣)", "1/(s+3)"),
]
NUMBERS = [
    ("1E3/(s+2.5E-1)", "1000/(s+1/4)"),
    ("1.e+2/(2.s+1)", "100/(2*s+1)"),
    ("1,5e−3/(s+0,125)", "0.0015/(s+0.125)"),
    ("1234,567/s", "1234.567/s"),
    ("1,000,000/(s+1,000.5)", "1000000/(s+1000.5)"),
    ("1.000,5/s", "1000.5/s"),
    ("1\u202f000/s", "1000/s"),
    ("2×10⁻³/(s+3x10^2)", "0.002/(s+300)"),
    ("2.5·10^{-3}/s", "0.0025/s"),
    ("0.12345678901234567890123/s", "12345678901234567890123/10^23/s"),
    ("007/s", "7/s"),
    ("1/(s+2i)", "1/(s+2j)"),
    ("1/(s+1-j)", "1/(s+1-1j)"),
    ("1/(s+j0.5)(s-2 j)", "1/((s+0.5j)*(s-2j))"),
    ("1/(s+jω)", "1/(s+1j*omega)"),
    ("1/(s+j√3/2)", "1/(s+1j*sqrt(3)/2)"),
    ("1/(s+2^0.5)", "1/(s+sqrt(2))"),
    ("1/(s+8^(1/3))", "1/(s+2)"),
    ("z/(z-e^{-aT})", "z/(z-exp(-a*T))"),
    ("z/(z-exp(-0.1))", "z/(z-exp(-1/10))"),
    ("z sin(wT)/(z^2-2z cos(wT)+1)", "z*sin(w*T)/(z^2-2*z*cos(w*T)+1)"),
]
WRAPPING = [
    (f"{label} (s+5)/(s^3+2s^2+4s+3){end}", THIRD)
    for label, end in [
        ("Y(s)/U(s) =", "."),
        ("G(s) = Y(s)/U(s) =", ";"),
        ("sys =", ","),
        ("G_c(s) :=", ""),
        ("Θ(s)/V_a(s) =", ""),
        ("Y/U(s) =", ""),
        ("G₁(s) ≈", ""),
        ("H (s)=", " ;\n"),
        ("Transfer function:", ""),
        ("", " = G(s)"),
        ("$$", "$$."),
        ("'", "'"),
        ('"', '"'),
        ("```matlab\n", "\n```"),
        (">> G =", "; % the plant"),
        ("s = tf('s');\nG =", ";"),
        ("import control as ct\ns = ct.tf('s')\nG =", "  # plant"),
        ("Y(s) =", " U(s)"),
    ]
] + [
    ("G(p) = 1/(Tp+1)", "1/(T*s+1)"),
    ("G(s) = K/s", "K/s"),
    ("G = K/m", "K/m"),
    ("G(s) = K(k+1)/(s+1)", "K*(k+1)/(s+1)"),
    ("H(z^-1) = 1/(1-z^-1)", "z/(z-1)"),
    ("G(s) = 1/s + 1/(s+1) = (2s+1)/(s^2+s)", "(2*s+1)/(s^2+s)"),
    ("m = 2; k = 3m; G = 1/(ms^2+k)", "1/(2*s^2+6)"),
    ("K/(τs+1), where K = 2, τ = 0,5", "2/(s/2+1)"),
    ("K = 2; 1/(s+K)", "1/(s+2)"),
    ("A = 2; B = 3; G = A/(s+B)", "2/(s+3)"),
    ("C = 2/(s+3)", "2/(s+3)"),
    ("(s+1)Y(s) = 2U(s)", "2/(s+1)"),
]
LATEX = [
    (r"\[ G(s) = \dfrac{s+5}{s^3+2s^2+4s+3} \]", THIRD),
    (r"\(\displaystyle \frac{Y(s)}{U(s)} = {s+5 \over s^3+2s^2+4s+3}\)", THIRD),
    ("\\begin{equation}\n G(s) = \\frac{s+5}\n{s^3+2s^2+4s+3}. \\label{g}\n\\end{equation}", THIRD),
    (r"\begin{align*} G(s) &= \frac{s+5}{s^3+2\,s^2+4\cdot s+3} \\ \end{align*}", THIRD),
    (r"G\left(s\right)=\left(s+5\right)/\bigl[s^3+2s^2+4s+3\bigr]", THIRD),
    (r"\frac{\omega_n^2}{s^2+2\zeta\omega_ns+\omega_{n}^{2}}", GREEK),
    (r"\frac{\omega_\mathrm{n}^2}{s^2+2\zeta\omega_{\text{n}} s+{\omega_n}^2}", GREEK),
    (r"K_p+\frac{K_{i}}{s}+K_ds", "K_p+Ki/s+K_d*s"),
    (r"\frac1s+\frac 1{s+1}+\frac{1}2", "1/s+1/(s+1)+1/2"),
    (r"\frac{1}{s^2+\frac{b}{m}s+\tfrac km}", "1/(s^2+b/m*s+k/m)"),
    (r"\frac{1}{s}\frac{2}{s+1}", "2/(s*(s+1))"),
    (r"\frac{0{,}5}{s+1\,000}", "0.5/(s+1000)"),
    (r"\frac{1}{s+\sqrt{2}+\sqrt3+\sqrt[3]{8}}", "1/(s+sqrt(2)+sqrt(3)+2)"),
    (r"\frac{1}{s+2\mathrm{j}}", "1/(s+2j)"),
    (r"\frac{\varepsilon}{\mathit{mass}\,s+a_{10}}", "epsilon/(mass*s+a10)"),
    (r"\frac{z^{-1}}{1-0.5z^{-1}}", "1/(z-1/2)"),
    (r"\boxed{\frac{2\times10^{3}}{s}}", "2000/s"),
    # Typed in Python without the r prefix:
    ("\frac{\alpha}{\tau s+\beta\times2}", "alpha/(tau*s+2*beta)"),
]
PRODUCTS = [
    ("5(s+2)/s(s+1)(s+3)", "5*(s+2)/(s*(s+1)*(s+3))"),
    ("1/s^2(s+1)", "1/(s^2*(s+1))"),
    ("1/2s", "1/(2*s)"),
    ("K/Ts", "K/(T*s)"),
    ("1/2(s+1)", "1/(2*(s+1))"),
    ("1/s*(s+1)", "(s+1)/s"),
    ("1/s/(s+1)", "1/(s*(s+1))"),
    ("1 + 1/s(s+1)", "1+1/(s*(s+1))"),
    ("1 + 1/sT", "1+1/(s*T)"),
    ("1/(s+1/RC)", "1/(s+1/(R*C))"),
    ("1/(s^2+1/2*s+1)", "1/(s^2+s/2+1)"),
    ("-s^2/(s^2 + -1)", "-(s^2)/(s^2-1)"),
    ("2^3^2/s", "512/s"),
    ("1/-s", "-1/s"),
    ("s^-2", "1/s^2"),
    ("1/[s^2 + 2 s + 1]", "1/(s^2+2*s+1)"),
    ("K[s + 1]/[s^2 + 2 s + 3]", "K*(s+1)/(s^2+2*s+3)"),
    ("[1/(s+1)][2/(s+2)]", "2/((s+1)*(s+2))"),
    ("[a+b]/[a-b]", "(a+b)/(a-b)"),
    ("[s+1,5]/[s+2]", "(s+1.5)/(s+2)"),
    ("[1/(s+1)]", "1/(s+1)"),
]
NAMES = [
    ("wn^2/(s^2+2zetawns+wn^2)", SECOND),
    ("Kp(1+1/(Tis)+Tds)", "Kp*(1+1/(Ti*s)+Td*s)"),
    ("(Kds^2+Kps+Ki)/s", "(Kd*s^2+Kp*s+Ki)/s"),
    ("1/(R1C1s+1)(R_2C_2s+1)", "1/((R1*C1*s+1)*(R_2*C_2*s+1))"),
    ("1/(T_1s+T1)", "1/(T_1*s+T_1)"),
    ("k_spring/(s+k_ss+I_zz)", "k_spring/(s+k_ss+I_zz)"),
    ("K_tK_b/(s+R_aJ)", "K_t*K_b/(s+R_a*J)"),
    ("Ktau/(taus+beta)", "K*tau/(tau*s+beta)"),
    ("Kt/((Js+b)(Las+Ra)+KtKb)", "Kt/((J*s+b)*(La*s+Ra)+Kt*Kb)"),
    ("1/(ml^2s^2+mgl)", "1/(m*l^2*s^2+m*g*l)"),
    ("S/(s+S)", "S/(s+S)"),
    ("1/(LCS^2+RCS+1)", "1/(L*C*s^2+R*C*s+1)"),
    ("Z/(Z-0.5)", "z/(z-0.5)"),
    ("Tz/(z-1)^2", "T*z/(z-1)^2"),
    ("(s+z1)(s+z_2)/(s+p1)(s+p2)", "(s+z1)*(s+z_2)/((s+p1)*(s+p2))"),
    ("e^2/(s+e+Q+O+C)", "e^2/(s+e+Q+O+C)"),
    ("Ts z/(z-1)", "Ts*z/(z-1)"),
    ("1/(Ts*s+1)", "1/(Ts*s+1)"),
    ("(dt/2)(z+1)/(z-Δt)", "dt*(z+1)/(2*(z-Delta_t))"),
    ("1/(1-0.5q^-1)", "z/(z-1/2)"),
    ("1/(s+np.sqrt(2)*math.pi)", "1/(s+sqrt(2)*pi)"),
    (r"\hat{G}(s) = \frac{\bar a}{s+\mathrm{e}^2}", "a_bar/(s+exp(2))"),
    ("H(z): z/(z-0.5), |z| > 0.5", "z/(z-1/2)"),
    ("num: 1 5\nden: 1 2 4 3", THIRD),
    ("dt = 0.1; H = dt/(z-1)", "0.1/(z-1)"),
    ("Kb0/(s+Ra1+Kp1)", "K*b0/(s+R*a1+Kp1)"),
    ("gamma(s+1)/beta(s+2)", "gamma*(s+1)/(beta*(s+2))"),
]
LISTS = [
    ("[1, 5]/[1, 2, 4, 3]", THIRD),
    ("[1,5] / [1,2,4,3]", THIRD),
    ("[1 5], [1 2 4 3]", THIRD),
    ("([1, 5], [1, 2, 4, 3])", THIRD),
    ("G = control.tf([1, 5], [1, 2, 4, 3])", THIRD),
    ("signal.TransferFunction(num=[1, 5], den=[1, 2, 4, 3])", THIRD),
    ("num = [1 5]; den = [1 2 4 3];", THIRD),
    ("num = [1 5];\nden = [1 2 4 3];\ntf(num, den)", THIRD),
    ("b = [1 5], a = [1 2 4 3], sys = tf(b,a);", THIRD),
    ("st.tf('(s+5)/(s^3+2s^2+4s+3)')", THIRD),
    ("tf([1 5], conv([1 1], [1 1 3]))", THIRD),
    ("5/[1 -2]", "5/(s-2)"),
    ("[0,5 1]/[1,5 -2,5 3]", "(s/2+1)/(1.5*s^2-2.5*s+3)"),
    ("tf(1,[m b k])", "1/(m*s^2+b*s+k)"),
    ("tf(wn^2, [1, 2 zeta wn, wn^2])", SECOND),
    ("zpk([], [-1+2i, -1-2i], 5)", "5/(s^2+2*s+5)"),
    ("z = [-5]; p = [-1 -2]; k = 2; zpk(z,p,k)", "2*(s+5)/(s^2+3*s+2)"),
    ("filt([1 1], [1 -0.5 0.25])", "(z^2+z)/(z^2-z/2+1/4)"),
    ("tf([1],[1 -0.5],0.1,'Variable','z^-1')", "z/(z-1/2)"),
    ("H(z) = [1 0]/[1 -0.5]", "z/(z-1/2)"),
]


@pytest.mark.parametrize(
    ("typed", "means"),
    [(case["typed"], case["means"]) for case in TYPED["tf"]]
    + [*CHARACTERS, *NUMBERS, *WRAPPING, *LATEX, *PRODUCTS, *NAMES]
    + LISTS,
)
def test_spelling(typed, means):
    assert_function(st.tf(typed), means)


@pytest.mark.parametrize(
    ("typed", "num", "den"),
    [
        ("(s+1)/(s+1)", "s+1", "s+1"),
        ("(s+1) * 1/((s+1)(s+2))", "s+1", "(s+1)*(s+2)"),
        ("(1/s)(s/(s+1))", "s", "s*(s+1)"),
        ("0/(s+1)", "0", "s+1"),
        ("1/(s+1) + 1/(s+1)", "2", "s+1"),
        ("1/(s+1) - 1/(s+1)", "0", "s+1"),
        ("1/(s+1) + 1/(s+1)^2", "s+2", "(s+1)^2"),
        ("1/(s^2-1) + 1/(s^2+2s+1)", "2*s", "(s-1)*(s+1)^2"),
        ("1/(2s+2) + 1/(s+1)", "3", "2*s+2"),
        ("1/(2s+1) + 1/(3s+1)", "5*s+2", "(2*s+1)*(3*s+1)"),
        ("1/(s^2-2) + 1/(s+sqrt(2))", "1+s-sqrt(2)", "s^2-2"),
        ("(1/s)/(1+1/s)", "1", "s+1"),
        ("(1/s^2)/(1+2/s+3/s^2)", "1", "s^2+2*s+3"),
        ("(K/(Ts+1))/(1+K/(Ts+1))", "K", "T*s+1+K"),
        ("K/(Ts+1)/(1+K/(Ts+1))", "K", "T*s+1+K"),
        ("1/(1+(s+1)/((s+1)(s+2)))", "(s+1)*(s+2)", "(s+1)*(s+3)"),
        ("1/(s+1/(s+1/s))", "s^2+1", "s^3+2*s"),
        ("(1/(sC))/(R+1/(sC))", "1", "R*C*s+1"),
        ("z^-1 * 1/(1-0.5z^-1)", "1", "z-1/2"),
        ("(1+z^-1) (1-0.5z^-1)^-1", "z+1", "z-1/2"),
        ("1+2z^-1+3z^-2", "z^2+2*z+3", "z^2"),
        ("(z^-1-z^-3)/(1+2z^-1+z^-2)", "z^2-1", "z*(z+1)^2"),
        ("1/(s/2+1)", "1", "s/2+1"),
    ],
)
def test_nothing_is_cancelled_and_no_factor_is_added(typed, num, den):
    G = st.tf(typed)
    for found, expected in ((G.written_num, num), (G.written_den, den)):
        assert sp.expand(sp.Poly(found, G.variable).as_expr() - plainly(expected)) == 0


def test_an_exponential_with_an_awkward_rate_is_rounded():
    G = st.tf("(s+exp(0.001))/(s+exp(999)) + 1/(s+exp(1/997)+exp(1/991))")
    assert not G.exact and G.order == 2
    assert abs(st.tf("z/(z-exp(-0.123))").poles()[0] - sp.exp(sp.Rational(-123, 1000))) < 1e-28


def test_it_remembers_inverse_powers():
    assert st.tf("1/(1-0.5z^-1)").written.inverse_powers
    assert not st.tf("z/(z-0.5)").written.inverse_powers
    assert not st.tf("z^-1/(z-0.5)").written.inverse_powers


@pytest.mark.parametrize(
    ("typed", "dt"),
    [
        ("G(z) = 2", True),
        ("2", None),
        ("tf([1],[1 -0.5],0.1)", 0.1),
        ("tf([1],[1 -0.5],-1)", True),
        ("tf([1],[1 -0.5],0)", None),
        ("Ts = 0.2; tf(1,[1 -0.5],Ts)", 0.2),
        ("z = tf('z', 0.05); H = 1/(z-0.5)", 0.05),
        ("1/(z-0.5), Ts = 0,1 s", 0.1),
        ("1/(z-0.5)\nSample time: 20 ms", 0.02),
        ("1/(z-0.5)\nsample time 1e-05", 1e-5),
        ("1/(z-0.5)\nSample time: 1 seconds", 1.0),
    ],
)
def test_sample_time_in_the_text(typed, dt):
    assert repr(st.tf(typed).dt) == repr(dt)


@pytest.mark.parametrize(
    "typed",
    [
        "[1/(s+1), 2/s; 0, 3]",
        "G(s) = [1/(s + 1)  2/s\n 0  3]",
        "[['1/(s+1)', '2/s'], ['0', '3']]",
        "Matrix([[1/(s + 1), 2/s], [0, 3]])",
        r"\begin{bmatrix} \frac{1}{s+1} & \frac{2}{s} \\ 0 & 3 \end{bmatrix}",
        "tf({1, 2; 0, 3}, {[1 1], [1 0]; 1, 1})",
    ],
)
def test_transfer_matrix(typed):
    assert st.tf(typed).expr == sp.Matrix([[1 / (st.s + 1), 2 / st.s], [0, 3]])


def test_a_factor_before_a_transfer_matrix_multiplies_each_entry():
    G = st.tf(r"\frac{1}{s+1}\begin{pmatrix} 1 & s \\ 2 & 0 \end{pmatrix}")
    assert G.expr == sp.Matrix([[1, st.s], [2, 0]]) / (st.s + 1)


def test_the_keyword_keeps_further_names_whole():
    assert_function(st.tf("gain/(mass s+drag)", symbols="gain mass, drag"), "gain/(mass*s+drag)")
    assert_function(st.tf("i/(s+j)", symbols=["i", "j"]), "i/(s+j)")
    assert_function(st.tf("1/(s+Ts)", symbols=["Ts"]), "1/(s+Ts)")
    assert_function(st.tf("1/(taus+theta)", symbols=["t"]), "1/(tau*s+theta)")
    assert_function(st.tf("Kp/(s+p)", symbols="K p"), "K*p/(s+p)")
    mass = sp.Symbol("mass", positive=True)
    assert st.tf("1/(mass s)", symbols=[mass]).symbols == (mass,)
