"""How the time to read text grows with its length, and how it compares with SymPy's parser."""

import random
from collections.abc import Callable
from functools import partial

import sympy as sp

import ssteach as st
from benchmarks.timing import medians, print_table
from ssteach.text.reading.matrices import read_matrix

chance = random.Random(0)
SHORT, LONG = 1_000, 9_500


def number() -> str:
    """Return a new number each time, so that no cache answers."""
    return f"{chance.randint(100, 999) / 100:.2f}"


def repeated(piece: Callable[[], str], separator: str, length: int) -> str:
    """Join fresh pieces until the text is about so long."""
    return separator.join(piece() for _ in range(length // len(piece() + separator)))


def square(length: int) -> str:
    """Return a square matrix as MATLAB prints it."""
    size = round((length / 7) ** 0.5)
    return "\n".join("".join(f"{number():>7}" for _ in range(size)) for _ in range(size))


def term() -> str:
    """Return a term of a polynomial."""
    return f"{number()}s^{chance.randint(1, 9)}"


Kind = tuple[Callable[[str], object], Callable[[int], str]]
KINDS: dict[str, Kind] = {
    "polynomial": (st.tf, lambda length: f"1/({repeated(term, ' + ', length)})"),
    "sum of fractions": (st.tf, partial(repeated, lambda: f"{number()}/(s+1)", " + ")),
    "LaTeX with symbols": (st.tf, partial(repeated, lambda: rf"\frac{{{number()}\tau}}{{s}}", "+")),
    "equation": (st.ode, lambda length: repeated(lambda: f"{number()}y''", " + ", length) + " = u"),
    "pasted matrix": (read_matrix, square),
}
PAST_A_LIMIT = {
    "length": "s+" * 500_000,
    "brackets": "(" * 200 + "s" + ")" * 200,
    "order": "1/(s+1)^100000",
    "digits": "9^9^9^9/(s+1)",
    "expansion": "1/(a+b+c+d+f+g+s)^50",
}


def growth() -> None:
    """Time per character should be the same for a long text as for a short one."""
    rows = []
    for name, (read, make) in KINDS.items():
        pairs = [(make(SHORT), make(LONG)) for _ in range(8)]
        runs = [partial(lambda f, i, pair: f(pair[i]), read, index) for index in (0, 1)]
        short, long = medians(runs, pairs)
        ratio = (long / len(pairs[0][1])) / (short / len(pairs[0][0]))
        rows.append([name, f"{short:.1f}", f"{long:.1f}", "under 1.5", f"{ratio:.2f}"])
    sizes = [f"{length:,} characters, ms" for length in (SHORT, LONG)]
    print_table(["text", *sizes, "goal", "time per character, long over short"], rows)


def ordinary() -> str:
    """Return a third-order transfer function that SymPy can read too."""
    return f"(s+{number()})/(s^3+{number()}*s^2+{number()}*s+{number()})"


def against_sympy() -> None:
    """SymPy's parser only builds the expression; st.tf also finds the coefficients."""
    ours, theirs = medians(
        [st.tf, partial(sp.sympify, rational=True)], (ordinary() for _ in range(100))
    )
    row = ["third-order G", f"{ours:.2f}", f"{theirs:.2f}", "under 2", f"{ours / theirs:.2f}"]
    print_table(["text", "st.tf, ms", "sympify, ms", "goal", "ratio"], [row])


def refuse(text: str, _: str) -> None:
    """Read a text that has to be refused for a limit."""
    try:
        st.tf(text)
    except st.InputError as error:
        if "limit" in str(error):
            return
    raise AssertionError(f"{text[:20]} was not refused for a limit.")


def refusals() -> None:
    """Past a limit, the error should come about as fast as an ordinary answer."""
    rows = []
    for name, text in PAST_A_LIMIT.items():
        refused, usual = medians([partial(refuse, text), st.tf], (ordinary() for _ in range(20)))
        rows.append([name, f"{refused:.2f}", "under 10", f"{refused / usual:.2f}"])
    print_table(["limit", "ms to refuse", "goal", "ratio to reading a third-order G"], rows)


if __name__ == "__main__":
    growth()
    against_sympy()
    refusals()
