"""The library's errors, and the limits past which it refuses work."""

MAX_ORDER = 100  # states of a model, and the degree of a numerator or a denominator
MAX_CHARACTERS = 10_000  # in one text
MAX_BRACKET_DEPTH = 50
MAX_DIGITS = 2_000  # in one number; Python refuses to print more than about twice as many
MAX_TERMS = 5_000  # in one expression with symbols, once it is multiplied out


class SsteachError(ValueError):
    """What every error of the library has in common, so that one clause catches them all."""


class InputError(SsteachError):
    """The input cannot be read, does not fit together, or is past a limit."""


class FormError(SsteachError):
    """The system has no realization in the form that was asked for."""


class NotSimilarError(SsteachError):
    """No change of states turns one model into the other."""
