"""The library's errors, and the limits past which it refuses work."""

MAX_ORDER = 100


class SsteachError(ValueError):
    """What every error of the library has in common, so that one clause catches them all."""


class InputError(SsteachError):
    """The input cannot be read, does not fit together, or is past a limit."""


class FormError(SsteachError):
    """The system has no realization in the form that was asked for."""


class NotSimilarError(SsteachError):
    """No change of states turns one model into the other."""
