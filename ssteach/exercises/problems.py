"""Problems: drawn from a topic, or made of a system of the student's own."""

import secrets
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from numbers import Integral
from typing import Any

from ssteach.derivations.derivation import Derivation
from ssteach.derivations.routes import derive
from ssteach.errors import InputError
from ssteach.exercises import hints, marking, statements
from ssteach.exercises.entries import mark_entries
from ssteach.exercises.feedback import Feedback
from ssteach.exercises.passages import Passage
from ssteach.exercises.readout import read_out
from ssteach.exercises.topics.drafts import Draft
from ssteach.exercises.topics.table import TABLE, draw, read_topic
from ssteach.systems.assembly import AnySystem
from ssteach.systems.assignments import read_assignment
from ssteach.systems.building import as_system
from ssteach.systems.state_space import StateSpace
from ssteach.theory.forms import get_form
from ssteach.theory.kalman import minimal
from ssteach.theory.realization import realize
from ssteach.theory.similarity import transform

#: The names of the topics.
TOPICS: tuple[str, ...] = tuple(TABLE)
LEVELS = (1, 2, 3)
_FRESH_SEEDS = 100_000  # few enough digits to read out to a friend
_LONGEST_SEED = 200


@dataclass(frozen=True, repr=False)
class Problem:
    """A question that shows itself in a notebook, and marks answers. Make one with `st.problem`.

    Attributes:
        topic, level, seed: What draws this problem again.
    """

    _draft: Draft
    topic: str | None = None
    level: int | None = None
    seed: int | str | None = None
    _near: tuple[tuple[Any, object], ...] = ()

    @property
    def given(self) -> AnySystem:
        """The system of the question, also where that shows an equation or a diagram."""
        return self._draft.given

    @property
    def form(self) -> str | None:
        """The form that the answer must have, if the question names one."""
        return self._draft.form

    @cached_property
    def answer(self) -> AnySystem:
        """One right answer: a model, or a transfer function where the question asks for that."""
        goal, given = self._draft.goal, self.given
        if goal == "realize":
            return realize(given, self.form or "controllable", dict(self._near))
        assert isinstance(given, StateSpace)
        if goal == "function":
            return given.transfer()
        if goal == "transform":
            return transform(given, self._draft.T)
        return minimal(given) if goal == "minimal" else given

    @property
    def solution(self) -> Derivation:
        """The worked solution, which ends in `answer`."""
        draft = self._draft
        if draft.goal == "diagram":
            assert isinstance(draft.given, StateSpace)
            return read_out(draft.given)
        route = "minimal" if draft.goal == "minimal" else draft.form
        return derive(draft.given, route, dict(self._near), T=draft.T)

    @property
    def hints(self) -> tuple[str, ...]:
        """Hints as plain text, each more specific than the one before."""
        return tuple(hint.plain() for hint in self._hints())

    def check(self, answer: object) -> Feedback:
        """Mark an answer as `st.check` does, and by whatever more the question asks for."""
        draft = self._draft
        if draft.goal in ("realize", "minimal"):
            form = get_form(draft.form) if draft.form else None
            return marking.check_realization(
                draft.given, answer, form, smallest=draft.goal == "minimal"
            )
        given, wanted = draft.given, self.answer
        assert isinstance(given, StateSpace)
        if not isinstance(wanted, StateSpace):
            return marking.check_function(given, answer)
        change = None if draft.T is None else (given, draft.T)
        return marking.mark_model(given, answer, lambda read: mark_entries(wanted, read, change))

    def _statement(self) -> Passage:
        return statements.statement(self._draft)

    def _hints(self) -> tuple[Passage, ...]:
        return hints.hints(self._draft, self.answer)

    def _as_latex(self) -> str:
        return self._statement().latex()

    def _repr_markdown_(self) -> str:
        return self._statement().markdown()

    def __repr__(self) -> str:
        return self._statement().plain()


def problem(topic: str, level: int = 1, seed: int | str | None = None) -> Problem:
    """Draw a problem on one of `st.TOPICS`, at level 1, 2 or 3.

    A topic, level and seed give the same problem on every machine and in every release. The seed
    is a whole number or text, such as a student's number. Without one, a fresh one is chosen.

    >>> exercise = st.problem("diagonal", seed=1)
    >>> exercise
    Find a model in diagonal form that realizes this transfer function.
        G(s) = ...
    >>> exercise.check(exercise.answer).correct
    True
    """
    name, grade = read_topic(topic), read_level(level)
    chosen = secrets.randbelow(_FRESH_SEEDS) if seed is None else read_seed(seed)
    return Problem(draw(name, grade, chosen), name, grade, chosen)


def own_problem(
    system: object, form: str | None = None, near: Mapping[Any, object] | None = None
) -> Problem:
    """Ask what `st.check(system, answer, form)` marks; or, with "minimal", for a minimal model."""
    given = as_system(system)
    if isinstance(form, str) and form.strip().casefold() == "minimal":
        draft = Draft(given if isinstance(given, StateSpace) else realize(given), "minimal")
    elif form is None:
        draft = Draft(given, "function" if isinstance(given, StateSpace) else "realize")
    else:
        draft = Draft(given, form=get_form(form).name)
    made = Problem(draft, _near=tuple(read_assignment(near).items()))
    _ = made.answer  # A question that has none is refused now, and not when the student checks.
    return made


def read_level(level: object) -> int:
    """Return a level, or say which there are."""
    if isinstance(level, bool) or not isinstance(level, Integral) or level not in LEVELS:
        raise InputError(f"The level is 1, 2 or 3, and not {level!r:.60}.")
    return int(level)


def read_seed(seed: object) -> int | str:
    """Return a seed. The number 7 and the text "7" draw the same problem."""
    if not isinstance(seed, bool) and isinstance(seed, Integral):
        if abs(int(seed)) < 10**_LONGEST_SEED:
            return int(seed)
    elif not isinstance(seed, str):
        raise InputError(f"The seed is a whole number or text, and not {seed!r:.60}.")
    elif len(seed) <= _LONGEST_SEED:
        return seed
    raise InputError(f"The seed is past the limit of {_LONGEST_SEED} characters.")
