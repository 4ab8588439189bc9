"""Sample times: None in continuous time, True where it is left unsaid, or seconds as a float."""

from collections.abc import Iterable
from typing import Literal, TypeAlias

import numpy as np

from ssteach.algebra.values import is_real, to_complex
from ssteach.errors import InputError
from ssteach.text.reading.values import read_value

SampleTime: TypeAlias = float | Literal[True] | None


def read_sample_time(given: object) -> SampleTime:
    """Return the sample time that a user means. 0 and False mean continuous time, as None does."""
    if given is None or isinstance(given, bool | np.bool_):
        return True if given else None
    value = read_value(given)
    if value.is_number and is_real([value]):
        seconds = to_complex(value).real
        if value.is_zero or 0 < seconds < float("inf"):
            return seconds or None
    raise InputError(
        f"The sample time dt must be a positive number, not {value}. Use dt=True to leave it "
        "unsaid, or dt=None for continuous time."
    )


def describe_sample_time(dt: SampleTime) -> str:
    """Return words for a sample time, to use in a sentence."""
    if dt is None:
        return "continuous time"
    return "discrete time" if dt is True else f"discrete time with sample time {dt:.15g}"


def common_sample_time(times: Iterable[SampleTime]) -> SampleTime:
    """Return the one sample time of systems that are to work together."""
    common, *others = list(times) or [None]
    for dt in others:
        unsaid = common is True or dt is True
        if (common is None) != (dt is None) or not (unsaid or common == dt):
            raise InputError(
                f"The sample times differ: one system is in {describe_sample_time(common)} and "
                f"another in {describe_sample_time(dt)}. Give them the same dt; st.discretize "
                "samples a continuous system."
            )
        common = dt if common is True else common
    return common


def sample_time_key(dt: SampleTime) -> object:
    """Return something to compare, since Python takes True for a sample time of 1."""
    return "unsaid" if dt is True else dt
