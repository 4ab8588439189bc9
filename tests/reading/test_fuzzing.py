"""Any text gives a system or one of the library's errors."""

from tests.reading.fuzzing import is_allowed, outcomes


def test_damaged_text_gives_a_system_or_a_clear_error():
    results = list(outcomes(seed=0, count=800))
    assert [(text, outcome) for text, outcome, _ in results if not is_allowed(outcome)] == []
    assert sum(hasattr(outcome, "order") for _, outcome, _ in results) > 50
