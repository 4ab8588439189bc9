"""Damaged versions of ordinary input. For a long run: python -m tests.reading.fuzzing SEED COUNT"""

import random
import sys
import time

import ssteach as st
from tests.reading import test_equations, test_functions, test_matrices, test_refusals
from tests.reading.plain import TYPED

SAMPLES = [
    *(case["typed"] for kind in ("tf", "ode", "matrix", "refused") for case in TYPED[kind]),
    *(typed for typed, _ in test_functions.CHARACTERS + test_functions.NUMBERS),
    *(typed for typed, _ in test_functions.WRAPPING + test_functions.LATEX + test_functions.LISTS),
    *(
        typed
        for typed, _ in test_equations.SPELLINGS + test_matrices.PASTED + test_refusals.REFUSED
    ),
    "A = [0 1; -2 -3]; B = [0; 1]; C = [1 0]; D = 0;\nsys = ss(A, B, C, D, 0.1)",
    "x' = [0 1; -k -3] x + [0; 1] u, y = [1 0] x + 2u",
    "[A | B; C | D] =\n[0  1 | 0]\n[2  3 | 1]\n[-----+--]\n[1  0 | 0]",
    r"\left[\begin{array}{c|c}1&0\\\hline 1&0\end{array}\right]",
    "G =\n\n      1      2\n3 + ----- - ---\n    z + 1    z\n\nSample time: 0.1 seconds\n",
    "From input 1 to output...\n      1\n 1:  ---\n     s+1\n\n 2:  3\n",
    "tf({1, [2 1]}, {[1 1], [1 0]})",
    "[1/(s+1), 2/s; 0, K]",
]
PIECES = [
    *"()[]{}^/*+-=,;.'\"_\\$&|%#:@ \t\n0019szSyuteijk²⁻₁τ√─⟨⟩\0\ud800\u0307",
    *(
        "^99",
        "^-1",
        "e999",
        "^(1/3)",
        "sqrt",
        "exp(",
        r"\frac",
        "\\\\",
        "---",
        "...",
        "[k-1]",
        "[]",
    ),
]
READERS = (st.tf, st.ode, st.ss, lambda x: st.ss(x, [0, 1], [1, 0]), lambda x: st.tf([1], x))


def damaged(chance):
    text = chance.choice(SAMPLES)
    for _ in range(chance.choice([1, 1, 2, 3, 6])):
        start = chance.randrange(len(text) + 1)
        end = start + chance.choice([0, 0, 1, 1, 2, 8])
        other = chance.choice(SAMPLES)
        cut = chance.randrange(len(other) + 1)
        pieces = ["", chance.choice(PIECES), other[cut : cut + 12], text[start:end] * 3, other]
        text = text[:start] + chance.choices(pieces, [3, 8, 2, 1, 1])[0] + text[end:]
    return text


def outcomes(seed, count):
    """Yield each text, what reading it gave or raised, and the CPU time that took."""
    chance = random.Random(seed)
    for _ in range(count):
        text = damaged(chance)
        for read in (st.tf, chance.choice(READERS[1:])):
            start = time.process_time()
            try:
                outcome = read(text)
            except Exception as error:  # noqa: BLE001
                outcome = error
            yield text, outcome, time.process_time() - start


def is_allowed(outcome):
    return hasattr(outcome, "order") or isinstance(outcome, st.InputError | st.FormError)


if __name__ == "__main__":
    for text, outcome, seconds in outcomes(*map(int, sys.argv[1:])):
        if not is_allowed(outcome) or seconds > 1:
            print(f"{text!a}\n    {outcome!r:.200} in {seconds:.1f} s", flush=True)
