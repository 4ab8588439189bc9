from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import ssteach as st
from ssteach.text.notation import Notation, current, use


@pytest.fixture(autouse=True)
def _default_notation():
    with use(Notation()):
        yield


def test_a_choice_holds_at_once_and_leaves_the_others():
    st.notation(state="q")
    st.notation(function="H", digits=np.int64(3))
    assert current() == Notation(state="q", function="H", digits=3)
    assert ThreadPoolExecutor(1).submit(current).result() == current()


def test_with_blocks_nest_and_restore_after_an_error():
    with st.notation(state="q"):
        with pytest.raises(ZeroDivisionError), st.notation(state="w", layout="packed"):
            raise ZeroDivisionError
        assert current() == Notation(state="q")
    assert current() == Notation()


@pytest.mark.parametrize(
    ("choices", "says"),
    [
        ({"state": ""}, "letter"),
        ({"state": 3}, "letter"),
        ({"state": "a\nb"}, "letter"),
        ({"state": "u"}, "input"),
        ({"function": "Y"}, "output"),
        ({"index": "up"}, '"ascending" or "descending"'),
        ({"layout": ["packed"]}, '"equations" or "packed"'),
        ({"numbers": "floats"}, '"fractions" or "decimals"'),
        ({"digits": 0}, "from 1 to"),
        ({"digits": 2.5}, "whole number"),
        ({"digits": True}, "whole number"),
        ({"digits": np.array([1, 2])}, "whole number"),
    ],
)
def test_a_bad_value_is_named_and_changes_nothing(choices, says):
    with pytest.raises(st.InputError, match=says):
        st.notation(**{"function": "H", **choices})
    assert current() == Notation()
