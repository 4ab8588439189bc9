"""`practice`: problems one after another, with marking, hints, solutions and a score."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from html import escape
from importlib.resources import files
from typing import Any, NamedTuple

import ipywidgets as w

from ssteach.errors import InputError, SsteachError
from ssteach.exercises.feedback import Feedback
from ssteach.exercises.problems import LEVELS, TOPICS, Problem, own_problem, problem
from ssteach.exercises.topics.table import TABLE, read_topic, topic_named
from ssteach.systems.state_space import StateSpace
from ssteach.theory.forms import FORMS, get_form
from ssteach.widgets.frame import Frame
from ssteach.widgets.look import Tone, notice, row, sentence, show
from ssteach.widgets.practice_answer import AnswerBox
from ssteach.widgets.stills import Still

_OWN = "own"
_RULES = " ".join(files(__package__).joinpath("practice.css").read_text(encoding="utf-8").split())
_GOALS = (
    ("Any model of a function, or the function of a model", ""),
    *((get_form(name).title, name) for name in FORMS),
    ("A minimal model", "minimal"),
)


class Score(NamedTuple):
    """How many problems were solved, of how many that were tried, and how many with no help."""

    solved: int
    tried: int
    unaided: int


@dataclass
class _Progress:
    """What has happened on one problem."""

    hints: int = 0
    misses: int = 0
    has_seen_solution: bool = False
    is_solved: bool = False
    is_unaided: bool = False


class Practice(Frame):
    """The widget that `st.practice` gives.

    Attributes:
        problem: The problem on show.
        feedback: What the last check said of it, or None.
    """

    def __init__(
        self,
        first: Problem,
        topics: Sequence[str],
        near: Mapping[Any, object] | None = None,
        *,
        large: bool = False,
    ) -> None:
        super().__init__("st-practice", large=large)
        self._near = near
        self._seed = first.seed
        self._progress: dict[object, _Progress] = {}
        self.feedback: Feedback | None = None
        self._make_choosers(first, topics)
        self._answer = AnswerBox(self._check)
        self._statement = w.HTML(_dom_classes=["st-card", "st-prose"])
        self._verdict, self._hints, self._solution = (
            w.HTML(_dom_classes=["st-prose"]) for _ in range(3)
        )
        self._score = w.HTML(_dom_classes=["st-score"])
        self._buttons = {
            name: w.Button(description=name) for name in ("Check", "Hint", "Solution", "Next")
        }
        self._buttons["Check"].button_style = "primary"
        actions = (self._check, self._hint, self._toggle_solution, self._next)
        for button, action in zip(self._buttons.values(), actions, strict=True):
            button.on_click(lambda _, action=action: action())
        work = (self._statement, self._answer, row(*self._buttons.values()))
        self._work = w.VBox(
            [*work, self._verdict, self._hints, self._solution], _dom_classes=["st-stack"]
        )
        self._hold(
            row(self._topic, self._level, self._score),
            self._own,
            self._work,
            w.HTML(f"<style>{_RULES}</style>", _dom_classes=["st-sheet"]),
        )
        self._pose(first)

    def _make_choosers(self, first: Problem, topics: Sequence[str]) -> None:
        options = [*((TABLE[name].title, name) for name in topics), ("A system of your own", _OWN)]
        self._topic = w.Dropdown(options=options, value=first.topic or _OWN, description="Topic")
        self._level = w.Dropdown(options=LEVELS, value=first.level or 1, description="Level")
        self._system = w.Textarea(
            placeholder="A function, an equation, or A = [...]; B = [...]; C = [...]",
            description="System",
            rows=1,
            _dom_classes=["st-grow"],
        )
        self._goal = w.Dropdown(options=_GOALS, description="Find")
        self._use = w.Button(description="Use it")
        self._complaint = w.HTML()
        self._own = w.VBox(
            [row(self._system, self._goal, self._use), self._complaint], _dom_classes=["st-stack"]
        )
        # A lesson that sets a system needs no box for typing one.
        self._is_set = first.topic is None
        self._topic.observe(self._choose, "value")
        self._level.observe(self._choose, "value")
        self._use.on_click(lambda _: self._take_own())

    @property
    def score(self) -> Score:
        """The problems solved, tried, and solved at the first try with no hint."""
        everything = self._progress.values()
        return Score(
            sum(x.is_solved for x in everything),
            sum(bool(x.is_solved or x.misses or x.has_seen_solution) for x in everything),
            sum(x.is_unaided for x in everything),
        )

    @property
    def _now(self) -> _Progress:
        # By the question itself, so that coming back to one does not count it twice.
        return self._progress.setdefault(self.problem._draft, _Progress())

    def _pose(self, posed: Problem, *, keep: bool = False) -> None:
        with self._writing():
            caption = "" if posed.topic is None else f"Level {posed.level}, seed {posed.seed}"
            self._statement.value = posed._statement().html() + (
                caption and f'<div class="st-caption">{escape(caption)}</div>'
            )
            self._answer.ask(
                posed.given, wants_model=isinstance(posed.answer, StateSpace), keep=keep
            )
        self.problem, self.feedback = posed, None
        self._verdict.value = self._solution.value = ""
        self._show_hints()
        self._refresh()

    def _refresh(self) -> None:
        is_own = self._topic.value == _OWN
        for widget in (self._level, self._buttons["Next"]):
            show(widget, not is_own)
        show(self._topic, not self._is_set)
        show(self._work, not is_own or self.problem.topic is None)
        show(self._own, is_own and not self._is_set)
        self._buttons["Solution"].description = (
            "Hide solution" if self._solution.value else "Solution"
        )
        solved, tried, unaided = self.score
        self._score.value = (
            f"Solved <b>{solved}</b> of {tried}" + (f", {unaided} unaided" if solved else "")
            if tried
            else ""
        )

    def _choose(self, _change: object) -> None:
        if self._topic.value == _OWN:
            self._refresh()
        else:
            self._draw()

    def _draw(self) -> None:
        drawn = problem(self._topic.value, self._level.value, self._seed)
        self._seed = drawn.seed
        self._pose(drawn)

    def _next(self) -> None:
        seed = self._seed
        self._seed = seed + 1 if isinstance(seed, int) else _following(seed or "")
        self._draw()

    def _take_own(self) -> None:
        try:
            posed = own_problem(self._system.value, self._goal.value or None, self._near)
        except SsteachError as error:
            first, _, pointer = str(error).partition("\n")
            self._complaint.value = notice(
                f"<p>{escape(first)}</p>" + (pointer and f"<pre>{escape(pointer)}</pre>"), "bad"
            )
            return
        self._complaint.value = ""
        # Whoever corrects a typo in the system keeps the answer that was typed for it.
        self._pose(posed, keep=self.problem.topic is None)

    def _check(self) -> None:
        typed, now = self._answer.typed(), self._now
        if typed is None:
            self._verdict.value = sentence("Type your answer first.", "info")
            return
        with self._writing():
            self.feedback = feedback = self.problem.check(typed)
            is_open = feedback.mistake in ("unreadable", "too-rounded")
            tone: Tone = "good" if feedback else "warning" if is_open else "bad"
            self._verdict.value = notice(feedback._html(), tone)
        if feedback and not (now.is_solved or now.has_seen_solution):
            now.is_solved, now.is_unaided = True, not (now.hints or now.misses)
        now.misses += not (feedback or is_open)
        self._refresh()

    def _hint(self) -> None:
        self._now.hints += 1
        self._show_hints()

    def _show_hints(self) -> None:
        asked, button = self._now.hints, self._buttons["Hint"]
        button.description, button.disabled, self._hints.value = "Hint", False, ""
        if not asked:
            return
        try:
            with self._writing():
                hints = self.problem._hints()
        except SsteachError as error:
            self._hints.value = sentence(f"There is no hint for this system. {error}", "warning")
            return
        boxes = (
            notice(hint.html(f"<b>Hint {number}.</b> "), "info")
            for number, hint in enumerate(hints[:asked], 1)
        )
        self._hints.value = "".join(boxes)
        button.disabled = asked >= len(hints)
        button.description = "No more hints" if button.disabled else "Another hint"

    def _toggle_solution(self) -> None:
        if self._solution.value:
            self._solution.value = ""
        else:
            try:
                with self._writing():
                    self._solution.value = (
                        f'<div class="st-card">{self.problem.solution.html()}</div>'
                    )
                self._now.has_seen_solution = True
            except SsteachError as error:
                self._solution.value = sentence(str(error), "warning")
        self._refresh()

    def _still(self) -> Still:
        statement = self.problem._statement()
        note = "Run this cell to type an answer and have it marked."
        return Still(f"{statement.plain()}\n{note}", markdown=f"{statement.markdown()}\n\n*{note}*")


def _following(seed: str) -> str:
    """The seed after one that is text: "anna", "anna 2", "anna 3"."""
    stem, _, number = seed.rpartition(" ")
    return (
        f"{stem} {int(number) + 1}" if number.isascii() and number.isdigit() else f"{seed[:190]} 2"
    )


def practice(
    topic: object = None,
    level: int = 1,
    seed: int | str | None = None,
    *,
    form: str | None = None,
    near: Mapping[Any, object] | None = None,
    large: bool = False,
) -> Practice:
    """Show problems that mark themselves, with hints, worked solutions and a score.

    Args:
        topic: One of `st.TOPICS` or a list of them; None for all. Or a system of your own: a
            transfer function or an equation to realize, or a model to find the function of.
        level: 1, 2 or 3.
        seed: Fixes the first problem, as in `st.problem`, and those that follow it.
        form: For a system of your own, the form to realize it in, or "minimal".
        near: Typical values of its symbols, where their signs decide the solution's layout.
        large: Makes everything larger, for a projector.

    >>> st.practice("controllable", seed=3).problem == st.problem("controllable", seed=3)
    True
    >>> st.practice("1/(s^2+2s+1)", form="jordan").score
    Score(solved=0, tried=0, unaided=0)
    """
    if form_name := topic_named(level):
        raise InputError(f'The second argument is the level. For a form, write form="{form_name}".')
    if isinstance(topic, Problem):
        return Practice(topic, [topic.topic] if topic.topic else (), large=large)
    names = TOPICS if topic is None else topic if isinstance(topic, list | tuple) else [topic]
    if not names or not all(map(_looks_like_a_topic, names)):
        return Practice(own_problem(topic, form, near), (), near, large=large)
    if form is not None:
        raise InputError("form= goes with a system of your own. A topic chooses its form itself.")
    topics = list(dict.fromkeys(map(read_topic, names)))
    return Practice(problem(topics[0], level, seed), topics, near, large=large)


def _looks_like_a_topic(name: object) -> bool:
    """Words alone are a topic, even a misspelt one, and not a product of symbols."""
    return bool(
        topic_named(name)
        or (isinstance(name, str) and re.fullmatch(r"[A-Za-z][A-Za-z _-]{2,}", name))
    )
