from dataclasses import replace

from hypothesis import given
from hypothesis import strategies as some

from ssteach.server.kernels import ALWAYS_KEPT, Kernel, KernelBudget, kernels_to_stop

BUDGET = KernelBudget.megabytes.default_value


def open_lessons(count, megabytes=220):
    """Kernels named 0, 1, ..., of which 0 was used longest ago."""
    return [Kernel(str(n), megabytes, n, busy=False, connected=True) for n in range(count)]


def stopped(kernels):
    return [int(kernel.id) for kernel in kernels_to_stop(kernels, BUDGET)]


def test_no_pause_stops_a_kernel_within_the_budget():
    a_week_ago = -7 * 24 * 3600
    assert stopped([replace(k, last_used=a_week_ago) for k in open_lessons(6)]) == []


def test_the_stalest_go_and_no_more_than_needed():
    assert stopped(open_lessons(18)[::-1]) == list(range(12))


def test_a_closed_notebook_goes_before_an_open_one():
    kernels = open_lessons(7)
    kernels[2] = replace(kernels[2], connected=False)
    assert stopped(kernels) == [2]


def test_a_live_widget_outlasts_notebooks_that_were_only_read():
    kernels = open_lessons(20, megabytes=70)
    kernels[0] = replace(kernels[0], megabytes=220)
    assert stopped(kernels) == [1, 2, 3]


def test_a_busy_kernel_is_passed_over():
    kernels = open_lessons(7)
    kernels[0] = replace(kernels[0], busy=True)
    assert stopped(kernels) == [1]


def test_somebodys_large_computation_is_neither_stopped_nor_counted():
    kernels = open_lessons(6)
    kernels[0] = replace(kernels[0], megabytes=5000)
    assert stopped(kernels) == []


@given(some.lists(some.tuples(some.integers(50, 335), some.booleans()), max_size=25))
def test_any_sitting_fits_binder_with_room_for_the_server_and_one_more_lesson(sitting):
    kernels = [Kernel(str(n), size, n, False, shown) for n, (size, shown) in enumerate(sitting)]
    left = [kernel for kernel in kernels if int(kernel.id) not in stopped(kernels)]
    assert sum(kernel.megabytes for kernel in left) + 450 < 2000
    assert left[-ALWAYS_KEPT:] == kernels[-ALWAYS_KEPT:]
