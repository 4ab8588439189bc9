"""Works out the value of a LaTeX formula as a student would, to judge what is displayed."""

import cmath
import re

_TOKEN = re.compile(r"\\[a-zA-Z]+|[0-9.]+|\S")
_CLOSING = {"(": ")", "{": "}"}


def read(latex, **numbers):
    tokens = [one for one in _TOKEN.findall(latex) if one not in (r"\left", r"\right")]
    reader = _Reader(tokens, {"j": 1j, "pi": cmath.pi, "e": cmath.e, **numbers})
    value = reader.sum()
    assert not reader.tokens, f"{reader.tokens} is left over in {latex}"
    return value


class _Reader:
    def __init__(self, tokens, numbers):
        self.tokens, self.numbers = tokens, numbers

    def take(self, *wanted):
        return self.tokens.pop(0) if self.tokens and self.tokens[0] in wanted else None

    def sum(self):
        value = -self.product() if self.take("-") else self.product()
        while sign := self.take("+", "-"):
            value += self.product() * (1 if sign == "+" else -1)
        return value

    def product(self):
        value = self.power()
        while self.tokens and self.tokens[0] not in ("+", "-", ")", "}"):
            if self.take("/"):
                value /= self.power()
                continue
            if not self.take(r"\cdot", r"\times"):
                # Side by side, 2 3 would be read as 23, and 2 \frac{1}{3} as two and a third.
                assert not re.match(r"[0-9]|\\frac", self.tokens[0]), "a factor runs into another"
            value *= self.power()
        return value

    def power(self):
        is_fraction = self.tokens[0] == r"\frac"
        base = self.atom()
        if not self.take("^"):
            return base
        assert not is_fraction, "the power of a fraction needs brackets"
        return complex(base.real, base.imag or 0.0) ** self.atom()

    def atom(self):
        token = self.tokens.pop(0)
        if token in _CLOSING:
            value = self.sum()
            assert self.take(_CLOSING[token])
            return value
        if token == r"\frac":
            return self.atom() / self.atom()
        if token == r"\sqrt":
            radicand = self.atom()
            return cmath.sqrt(complex(radicand.real, radicand.imag or 0.0))
        if token[0].isdigit():
            return complex(float(token))
        name = token.lstrip("\\")
        if self.take("_"):
            _, index, _, *self.tokens = self.tokens
            name += f"_{index}"
        return complex(self.numbers[name])
