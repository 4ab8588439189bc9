"""Whether some numbers inside the rounding intervals satisfy a set of equations.

Yes needs a witness: such numbers, found by Newton's method. No needs a proof: a weighted sum of
the equations that stays away from zero over all the intervals, checked in ball arithmetic.
Floating point only proposes the steps and the weights.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
import sympy as sp
from flint import acb, arb, arb_mat
from numpy.typing import NDArray

from ssteach.algebra.elements import Element
from ssteach.exercises.rounding.affine import Affine
from ssteach.exercises.rounding.balls import exactly
from ssteach.exercises.rounding.decimals import Box

Floats = NDArray[np.float64]
#: Gives the quantities that must all be zero, from a value for each decimal.
Equations = Callable[[dict[sp.Symbol, Element]], Sequence[Affine]]

#: A witness leaves no more than this share of what rounding can move an equation by.
_TOLERANCE = 1e-6
_MOST_STEPS = 16


def has_solution(equations: Equations, box: Box) -> bool | None:
    """Say whether the equations hold somewhere in the box; None if that is too close to call."""
    free = [symbol for symbol, (_, radius) in box.items() if radius]
    offset = np.zeros(len(free))
    first = rows = _Rows.of(equations(_decimals_at(box, free, offset)), len(free))
    for step in range(_MOST_STEPS):
        if not rows.is_finite():
            return None
        if rows.error() <= _TOLERANCE:
            return True
        move = bounded_least_squares(rows.slopes, -rows.centres, -1 - offset, 1 - offset)
        left = np.abs(rows.slopes @ move + rows.centres).max()
        if step == 0 and left > _TOLERANCE and first.are_contradictory():
            return False
        if step and left > 0.9 * rows.error():
            break
        offset = np.clip(offset + move, -1, 1)
        rows = _Rows.of(equations(_decimals_at(box, free, offset)), len(free))
    return False if first.are_contradictory() else None


def _decimals_at(box: Box, free: list[sp.Symbol], offset: Floats) -> dict[sp.Symbol, Element]:
    values: dict[sp.Symbol, Element] = {x: acb(exactly(centre)) for x, (centre, _) in box.items()}
    for index, symbol in enumerate(free):
        radius = exactly(box[symbol][1])
        centre = values[symbol] + radius * float(offset[index])
        values[symbol] = Affine.unknown(centre, radius, index, len(free))
    return values


@dataclass(frozen=True)
class _Rows:
    """Real equations centre + slopes·δ ± rest = 0, each scaled by how far rounding moves it."""

    #: For each equation: the centre, the rest, and then the slopes.
    balls: list[list[arb]]
    centres: Floats
    rests: Floats
    slopes: Floats

    @staticmethod
    def of(quantities: Sequence[Affine], count: int) -> "_Rows":
        balls = []
        for quantity in quantities:
            slopes = [acb(0)] * count if quantity.slope is None else quantity.slope.entries()
            real = [quantity.centre.real, quantity.rest, *(x.real for x in slopes)]
            imag = [quantity.centre.imag, quantity.rest, *(x.imag for x in slopes)]
            for row in (real, imag):
                if not (
                    row[0].contains(0)
                    and all(x.contains(0) for x in row[2:])
                    and row[0].is_finite()
                ):
                    scale = sum(map(abs, row[1:]), row[0].rad()).upper()
                    weight = (1 / (abs(row[0]).upper() if scale.is_zero() else scale)).mid()
                    balls.append([x * weight for x in row])
        numbers = np.array([[_middle(x) for x in row] for row in balls]).reshape(-1, count + 2)
        return _Rows(balls, np.clip(numbers[:, 0], -1e30, 1e30), numbers[:, 1], numbers[:, 2:])

    def is_finite(self) -> bool:
        return all(np.isfinite(part).all() for part in (self.centres, self.rests, self.slopes))

    def error(self) -> float:
        return float(np.abs(self.centres).max(initial=0))

    def are_contradictory(self) -> bool:
        """Prove that no δ satisfies all the equations, whatever the rests are."""
        columns = np.hstack([self.slopes, np.diag(self.rests)])
        bound = np.ones(columns.shape[1])
        # What least squares leaves over points from the reachable set towards the target.
        weights = (
            columns @ bounded_least_squares(columns, -self.centres, -bound, bound) + self.centres
        )
        centre, _, *slopes = (arb_mat([weights.tolist()]) * arb_mat(self.balls)).entries()
        rest = sum(
            row[1] * abs(weight) for row, weight in zip(self.balls, weights.tolist(), strict=True)
        )
        return bool(abs(centre) > sum(map(abs, slopes), rest))


def _middle(ball: arb) -> float:
    if not ball.is_finite():
        return np.nan
    return 0.0 if ball.contains(0) else float(ball)


def bounded_least_squares(matrix: Floats, target: Floats, low: Floats, high: Floats) -> Floats:
    """Minimize |matrix x - target| between bounds that have zero between them.

    This is an active-set method, as in SciPy, which is too slow to import for marking.

    >>> bounded_least_squares(np.eye(2), np.array([0.5, 3]), -np.ones(2), np.ones(2)).tolist()
    [0.5, 1.0]
    """
    x = np.zeros(matrix.shape[1])
    free = np.ones(len(x), dtype=bool)
    for _ in range(4 * len(x)):
        step = np.zeros(len(x))
        step[free] = np.linalg.lstsq(matrix[:, free], target - matrix @ x, rcond=1e-11)[0]
        room = np.where(step > 0, high - x, x - low)
        blocked = np.abs(step) > room
        if blocked.any():
            shares = np.divide(room, np.abs(step), out=np.ones(len(x)), where=blocked)
            x = np.clip(x + shares.min() * step, low, high)
            free[shares.argmin()] = False
            continue
        x = np.clip(x + step, low, high)
        pull = matrix.T @ (target - matrix @ x)
        inward = np.where(free, 0, np.where(high - x < x - low, -pull, pull))
        if inward.max() <= 1e-13:
            break
        free[inward.argmax()] = True
    return x
