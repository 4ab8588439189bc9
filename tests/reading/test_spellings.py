"""Random functions in random spellings: each is read as what it means, and none is refused."""

import random

import sympy as sp

import ssteach as st

NAMES = {
    "m": ["m ", "𝑚 "],
    "N": ["N"],
    "R": ["R"],
    "tau": ["tau ", "τ", r"\tau "],
    "zeta": ["zeta", "ζ", r"\zeta "],
    "a1": ["a1", "a₁", "a_{1}"],
    "Kp": ["Kp", "K_{p}"],
}
NUMBERS = {
    "2": ["2", "2.0"],
    "1/4": ["0.25", ".25", "0,25", "25e-2", "2.5E-1"],
    "30": ["30", "3e1"],
}
RAISED = str.maketrans("-123", "⁻¹²³")


class Typist:
    """Makes up an expression, and types it with habits that change as it goes."""

    def __init__(self, seed):
        self.pick = random.Random(seed).choice

    def gap(self):
        return self.pick(["", "", " ", "\u00a0"])

    def bracketed(self, text):
        return self.pick(["(%s)", "(%s)", "( %s )", r"\left(%s\right)", "（%s）"]) % text

    def raised(self, text, value):
        power = self.pick([1, 1, 1, 2, 3, -1])
        marks = [
            f"^{power}",
            f"**{power}",
            f"^{{{power}}}",
            f"^({power})",
            str(power).translate(RAISED),
        ]
        return (text, value) if power == 1 else (text + self.pick(marks), value**power)

    def term(self, depth):
        factors = []
        if self.pick([True, False]):
            number = self.pick(list(NUMBERS))
            factors.append((self.pick(NUMBERS[number]), sp.Rational(number)))
        for name in (self.pick(list(NAMES)) for _ in range(self.pick([0, 1, 2]))):
            factors.append(self.raised(self.pick(NAMES[name]), sp.Symbol(name)))
        if not factors or self.pick([True, False]):
            factors.append(self.raised(self.pick(["s", "𝑠"]), st.s))
        if depth and self.pick([True, False, False]):
            text, value = self.sum(depth - 1)
            factors.append((self.bracketed(text), value))
        times = self.pick(["", "", " ", "*", " · ", r"\cdot "])
        return times.join(text for text, _ in factors), sp.Mul(*(value for _, value in factors))

    def sum(self, depth):
        text, value = self.term(depth)
        for _ in range(self.pick([1, 2])):
            sign, (more, part) = self.pick("+-−–"), self.term(depth)
            text, value = (
                text + self.gap() + sign + self.gap() + more,
                value + (part if sign == "+" else -part),
            )
        return text, value

    def function(self):
        (top, above), (bottom, below) = self.sum(1), self.sum(1)
        ways = [
            f"{self.bracketed(top)}{self.gap()}/{self.bracketed(bottom)}",
            rf"\frac{{{top}}}{{{bottom}}}",
        ]
        if "\\" not in top + bottom:
            ways.append(f"\n {top}\n{'-' * len(bottom)}\n {bottom}\n")
        return self.pick(["", "G(s) = "]) + self.pick(ways) + self.pick(["", ";"]), above, below


def test_every_spelling_is_read_as_what_it_means():
    point = {sp.Symbol(name): sp.prime(20 + n) for n, name in enumerate([*NAMES, "s"])}
    for seed in range(150):
        text, above, below = Typist(seed).function()
        if below.xreplace(point) != 0:
            assert st.tf(text).expr.xreplace(point) == (above / below).xreplace(point), text
