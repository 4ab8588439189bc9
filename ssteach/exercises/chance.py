"""Random choices that are the same on every machine and in every release.

Answer keys depend on them. Python promises that only of `random.random`, so these are defined
here from SHA-256 alone. Changing this file changes every problem.
"""

from collections.abc import Sequence
from hashlib import sha256
from typing import TypeVar

_Item = TypeVar("_Item")


class Chance:
    """The stream of choices that belongs to a key.

    >>> Chance("example").between(1, 1000)
    882
    """

    def __init__(self, key: str) -> None:
        self._key = key
        self._drawn = 0

    def between(self, low: int, high: int) -> int:
        """Draw a whole number, both ends included."""
        self._drawn += 1
        digest = sha256(f"{self._key}#{self._drawn}".encode(errors="surrogatepass")).digest()
        return low + int.from_bytes(digest, "big") % (high - low + 1)

    def nonzero(self, size: int) -> int:
        """Draw a whole number of either sign, from 1 to `size` in size."""
        return self.pick((1, -1)) * self.between(1, size)

    def pick(self, items: Sequence[_Item]) -> _Item:
        """Draw one item."""
        return items[self.between(0, len(items) - 1)]

    def distinct(self, items: Sequence[_Item], count: int) -> list[_Item]:
        """Draw some items, none twice."""
        left = list(items)
        return [left.pop(self.between(0, len(left) - 1)) for _ in range(count)]
