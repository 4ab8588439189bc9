"""Simulation from a model's exact entries, with as many digits as it turns out to need."""

import math
from collections.abc import Sequence
from random import Random
from typing import Any

import numpy as np
import sympy as sp
from flint import acb, acb_mat, arb, arb_mat, ctx

from ssteach.algebra.numeric_roots import rational_parts
from ssteach.algebra.values import is_real
from ssteach.responses.arrays import Numbers, Reals
from ssteach.systems.state_space import StateSpace, values_of

_BITS = (128, 192, 384, 768, 1536, 3072, 4096)
_NUDGED_BITS = 16
_TOLERANCE = 1e-10
_STEP_BITS = 48  # to which uneven steps are kept


def precise_motion(model: StateSpace, x0: Sequence[sp.Expr], u: Numbers, steps: Reals) -> Numbers:
    """Return x beside y, once two precisions agree on them. What they never agree on is NaN."""
    rough = _Run(model, x0, u, _BITS[0]).signals(steps)
    for bits in _BITS[1:]:
        fine = _Run(model, x0, u, bits).signals(steps)
        agree = _agreement(rough, fine)
        if agree.all():
            break
        rough = fine
    return np.where(agree, fine, np.nan)


def _agreement(rough: Numbers, fine: Numbers) -> Numbers:
    gap = abs(rough - fine)
    # Only values that are right in themselves set the scale for those near a zero crossing.
    sure = gap <= _TOLERANCE * abs(fine)
    scale = np.where(sure & np.isfinite(fine), abs(fine), 0).max(axis=0)
    # Noise overflows too, but it does so sooner with fewer digits.
    overflows = np.logical_and.accumulate(np.isfinite(rough) == np.isfinite(fine))
    return np.asarray((gap <= _TOLERANCE * scale) | (overflows & (rough == fine)))


class _Run:
    """One simulation at one precision, on the column [x; u; the slope of u]."""

    def __init__(self, model: StateSpace, x0: Sequence[sp.Expr], u: Numbers, bits: int) -> None:
        self.model, self.x0, self.u, self.bits = model, x0, u, bits
        self.real = is_real([*values_of(model), *x0]) and not np.iscomplexobj(u)
        self.number: Any = arb if self.real else acb
        self.matrix: Any = arb_mat if self.real else acb_mat
        self.size = model.order + 2 * model.inputs
        self.chance = Random(0)

    def signals(self, steps: Reals) -> Numbers:
        """Return x beside y, rounded to floats."""
        model, n = self.model, self.model.order
        unit, counts = _in_units(steps, discrete=model.dt is not None)
        longest = max(counts, default=1)
        with ctx.workprec(self.bits + longest.bit_length()):
            # The transitions over 1, 2, 4, ... units, of which every step is a product.
            ladder = [self._transition(unit)]
            for _ in range(longest.bit_length() - 1):
                ladder.append((ladder[-1] * ladder[-1]).mid())
            usual = _climbed(ladder, longest, ladder[0] ** 0)
            readout = self._widened(model.C.row_join(model.D), model.outputs)
            inputs = [[self.number(value) for value in row] for row in self.u.tolist()]
            x = [self._entry(value) for value in self.x0]
            rows = []
            for now, then, count in zip(
                inputs, [*inputs[1:], inputs[-1]], [*counts, 0], strict=True
            ):
                length = arb(unit) * (count or 1)
                slope = [(after - before) / length for before, after in zip(now, then, strict=True)]
                column = self.matrix(self.size, 1, x + now + slope).mid()
                found = x + (readout * column).entries()
                rows.append(list(map(float if self.real else complex, found)))
                column = usual * column if count == longest else _climbed(ladder, count, column)
                x = column.entries()[:n]
        return np.array(rows)

    def _transition(self, unit: float) -> Any:
        model = self.model
        matrix = self._widened(model.A.row_join(model.B), self.size)
        for i in range(model.order, model.order + model.inputs):
            matrix[i, i if model.dt is not None else i + model.inputs] = 1
        return matrix if model.dt is not None else self._exponential(matrix * arb(unit))

    def _exponential(self, matrix: Any) -> Any:
        """Scale, sum the series and square, which keeps the smallest entries right too.

        flint's own exponential is accurate only beside the largest entry. In a badly scaled model
        the others matter as much, and it can spoil them in the same way at two precisions.
        """
        sizes = np.array([_binary_size(entry) for entry in matrix.entries()])
        gain = math.isqrt(self.bits)  # the bits that each term of the series adds
        squarings = _balanced_size(sizes.reshape(self.size, self.size)) + gain
        squarings += self.size.bit_length()
        with ctx.workprec(ctx.prec + squarings):
            small, result = matrix * arb(2) ** -squarings, matrix**0
            for term in range(ctx.prec // gain + 1, 0, -1):
                result = (small * result / term + 1).mid()
            for _ in range(squarings):
                result = (result * result).mid()
        return result

    def _widened(self, block: sp.ImmutableMatrix, rows: int) -> Any:
        """Return a block in the top left corner of a matrix that fits the column."""
        matrix = self.matrix(rows, self.size)
        for (i, j), value in block.todok().items():
            matrix[i, j] = self._entry(value)
        return matrix

    def _entry(self, value: sp.Expr) -> Any:
        real, imag = rational_parts(value, self.bits // 3)
        # Without a nudge, two precisions could round close entries to one number and agree on a
        # false zero. Its sign alternates, so that what is only noise does not repeat.
        nudge = arb(self.chance.gauss()) * (-1) ** _BITS.index(self.bits)
        nudge *= arb(2) ** (_NUDGED_BITS - self.bits)
        return ((arb(real) if self.real else acb(real, imag)) * (1 + nudge)).mid()


def _climbed(ladder: Sequence[Any], count: int, start: Any) -> Any:
    """Return a matrix or a column, moved on by some units."""
    for place, transition in enumerate(ladder):
        if count >> place & 1:
            start = (transition * start).mid()
    return start


def _binary_size(number: Any) -> float:
    mantissa, exponent = abs(number).mid().man_exp()
    return float(mantissa.bit_length() + exponent) if mantissa else -math.inf


def _balanced_size(sizes: Reals) -> int:
    """Return the binary size of a matrix's largest entry, were its states scaled at their best.

    The entries' sizes weigh the edges of a graph. No scaling changes the weight of a cycle, so the
    answer is the heaviest mean of one, by Karp's formula.
    """
    count = len(sizes)
    walks = np.zeros((count + 1, count))
    for length in range(count):
        walks[length + 1] = np.maximum(walks[length], (sizes + walks[length]).max(axis=1))
    lengths = np.arange(count)[:, None]
    means = (walks[-1] - walks[:-1]) / (count - lengths)
    return math.ceil(float(means.min(axis=0).max()))


def _in_units(steps: Reals, *, discrete: bool) -> tuple[float, list[int]]:
    """Return a length of time, and each step as a whole number of those."""
    if discrete or not len(steps):
        return 1.0, [int(step) for step in steps]
    if (steps == steps[0]).all():
        return float(steps[0]), [1] * len(steps)
    exponent = math.frexp(steps.min())[1] - _STEP_BITS
    return math.ldexp(1, exponent), [round(math.ldexp(step, -exponent)) for step in steps]
