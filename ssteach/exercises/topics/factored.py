"""Problems that need the roots. Each is drawn from its answer, whose numbers are whole."""

from ssteach.exercises.chance import Chance
from ssteach.exercises.topics.drafts import (
    Draft,
    Numbers,
    are_coprime,
    are_telling,
    function,
    largest,
    numerator,
    product,
    with_pair,
    with_roots,
)

_Terms = list[tuple[Numbers, Numbers]]
_LARGEST = 60  # of a coefficient, before the leading one multiplies it


def _poles(chance: Chance, count: int, level: int) -> list[int]:
    """Stable ones at level 1; later one may lie to the right."""
    choices = range(-9, 0) if level == 1 else (-5, -4, -3, -2, -1, chance.between(1, 3))
    return chance.distinct(choices, count)


def _chain(pole: int, gains: Numbers) -> _Terms:
    return [([gain], with_roots([pole] * power)) for power, gain in enumerate(gains, 1)]


def _summed(
    chance: Chance, form: str, den: Numbers, terms: _Terms, *, is_hard: bool
) -> Draft | None:
    """Add partial fractions up. A hard one has a feedthrough, and is not monic."""
    d, lead = (chance.between(1, 3), chance.between(2, 3)) if is_hard else (0, 1)
    num = numerator(den, terms, d)
    most = 90 if len(den) == 3 else _LARGEST
    if num[0] < 0 or largest(num, den) > most or not are_coprime(num, den):
        return None
    return Draft(function(num, den, lead=lead), form=form)


def diagonal(chance: Chance, level: int) -> Draft | None:
    """Two poles; then three; then three, not monic and with a feedthrough."""
    poles = _poles(chance, min(level + 1, 3), level)
    residues = [chance.nonzero(7) for _ in poles]
    if not (are_telling(poles) and are_telling(residues)):
        return None
    terms = [term for pole, k in zip(poles, residues, strict=True) for term in _chain(pole, [k])]
    return _summed(chance, "diagonal", with_roots(poles), terms, is_hard=level == 3)


def jordan(chance: Chance, level: int) -> Draft | None:
    """A double pole; then a simple one beside it; then fourth order, or a feedthrough."""
    sizes = chance.pick([[[2]], [[2, 1]], [[3, 1], [2, 2], [2, 1]]][level - 1])
    poles = _poles(chance, len(sizes), level)
    gains = [[chance.nonzero(15 if level == 1 else 6) for _ in range(size)] for size in sizes]
    if not (are_telling(poles) and are_telling([gain for chain in gains for gain in chain])):
        return None
    terms = [term for pole, chain in zip(poles, gains, strict=True) for term in _chain(pole, chain)]
    den = with_roots(pole for pole, size in zip(poles, sizes, strict=True) for _ in range(size))
    return _summed(chance, "jordan", den, terms, is_hard=level == 3 and len(den) == 4)


def modal(chance: Chance, level: int) -> Draft | None:
    """A complex pair; then a real pole beside it; then a double real pole, or a feedthrough."""
    reach = 6 if level == 1 else 3
    sigma, omega = -chance.between(1, reach), chance.between(1, reach)
    size = chance.between(1, 2) if level == 3 else level - 1
    first, second, *chain = (chance.nonzero(6) for _ in range(2 + size))
    (pole,) = _poles(chance, 1, level)
    if not (are_telling([first, second, *chain]) and are_telling([sigma, omega])):
        return None
    pair = with_pair(sigma, omega)
    terms = [([second, first * omega - second * sigma], pair), *_chain(pole, chain)]
    den = product(pair, with_roots([pole] * size))
    return _summed(chance, "modal", den, terms, is_hard=level == 3 and size == 1)


def cascade(chance: Chance, level: int) -> Draft | None:
    """Two real poles and a zero; then three and two; then complex poles, and perhaps zeros."""
    gain = chance.between(2, 9 if level == 1 else 5)
    roots = chance.distinct(range(-9, 0) if level == 1 else (-7, -6, -5, -4, -3, -2, -1, 1, 2), 5)
    if level < 3:
        poles, zeros = roots[: level + 1], roots[3 : 3 + level]
        top, den, lead = with_roots(zeros), with_roots(poles), 1
    else:
        pairs = [with_pair(-chance.between(0, 2), chance.between(1, 3)) for _ in range(2)]
        top = chance.pick((pairs[0], with_roots(roots[3:])))
        den, lead = product(pairs[1], with_roots(roots[:1])), chance.between(2, 3)
    num = product([gain], top)
    if largest(num, den) > (90 if level == 1 else _LARGEST) or not are_telling(roots):
        return None
    return (
        Draft(function(num, den, lead=lead), form="cascade")
        if all(den) and are_coprime(num, den)
        else None
    )
