"""What marking says about an answer."""

import html
from dataclasses import dataclass
from typing import Literal, TypeAlias

from ssteach.derivations.step import Prose
from ssteach.exercises.passages import Block, Passage

Mistake: TypeAlias = Literal[
    "sign",
    "reversed",
    "not-monic",
    "feedthrough",
    "transposed",
    "other-form",
    "residue",
    "too-rounded",
    "shape",
    "unreadable",
    "other",
]


@dataclass(frozen=True, repr=False)
class Feedback:
    """Whether an answer is right and, if not, which slip it looks like and where to look.

    It is true for a right answer, so it can be asserted. `mistake` is None then.

    >>> feedback = st.check("1/(s+2)", (2, 1, 1, 0))
    >>> feedback.correct, feedback.mistake
    (False, 'sign')
    """

    mistake: Mistake | None
    _passage: Passage
    #: Whether the answer is still a placeholder, so that nothing was marked.
    _blank: bool = False

    @property
    def correct(self) -> bool:
        """Whether the answer is right."""
        return self.mistake is None

    @property
    def message(self) -> str:
        """What to tell the student, as plain text."""
        return self._passage.plain()

    def __bool__(self) -> bool:
        return self.correct

    def _headed(self) -> tuple[str, str]:
        if self._blank:
            return "✎", "Your turn."
        if self.mistake in ("too-rounded", "unreadable"):
            return "?", "This cannot be marked yet."
        return ("✓", "Right.") if self.correct else ("✗", "Not yet.")

    def _html(self) -> str:
        return self._passage.html(f"<b>{html.escape(self._headed()[1])}</b> ")

    # Markdown, because an untrusted notebook strips MathML out of HTML.
    def _repr_markdown_(self) -> str:
        return f"**{' '.join(self._headed())}** {self._passage.markdown()}"

    def __repr__(self) -> str:
        return f"{self._headed()[1]} {self.message}"


def right(*paragraphs: Prose) -> Feedback:
    """Feedback on a right answer."""
    return Feedback(None, Passage(paragraphs))


def wrong(mistake: Mistake, *parts: Block) -> Feedback:
    """Feedback that names a mistake."""
    return Feedback(mistake, Passage(parts))


def prompt(request: Prose) -> Feedback:
    """Feedback on an answer that has not been filled in."""
    return Feedback("unreadable", Passage((request,)), True)
