"""What marking says about rounding, time bases and answers that it cannot read."""

from ssteach.derivations.step import Prose
from ssteach.errors import SsteachError
from ssteach.exercises.feedback import Feedback, prompt, wrong
from ssteach.exercises.wording import say, variable
from ssteach.systems.base import System
from ssteach.systems.sample_time import describe_sample_time
from ssteach.text.reading.grid import ShapeError


def rounded() -> Prose:
    """The remark on a right answer that has rounded numbers."""
    return say("Your decimals are rounded, and right as far as they go.")


def too_loose() -> Feedback:
    """Ask for more digits where the intervals decide nothing."""
    return wrong(
        "too-rounded",
        say(
            "A small change in one of your decimals moves the function a long way, so they are too "
            "short to tell whether they are right. Give more digits, or exact fractions."
        ),
    )


def too_short() -> Feedback:
    """Ask for more digits where a decimal was taken as written."""
    return wrong(
        "too-rounded",
        say(
            "This may be right but for rounding. A whole number, or a decimal with fewer than "
            "three significant digits, is taken as written, so give more digits or exact "
            "fractions."
        ),
    )


def blank(*, wants_model: bool, is_begun: bool) -> Feedback:
    """Invite an answer, or the rest of one."""
    if is_begun:
        return prompt(say("Fill in the dots, and run the cell again."))
    what = "matrices, as (A, B, C, D)" if wants_model else 'function, as text like "2/(s^2 + 3s)"'
    return prompt(say(f"Put your {what}, in place of the dots, and run the cell again."))


def unreadable(error: SsteachError) -> Feedback:
    """Pass on what the reader found, with the lines that point at the place."""
    sentence, _, pointer = str(error).partition("\n")
    lines = [pointer] if pointer.strip() else []
    return wrong(
        "shape" if isinstance(error, ShapeError) else "unreadable", Prose((sentence,)), *lines
    )


def not_a_model() -> Feedback:
    """Say that a transfer function was given where a model is wanted."""
    return wrong(
        "unreadable",
        say(
            "This is a transfer function, but the question asks for a model. Give {A}, {B}, {C} "
            "and {D}."
        ),
    )


def not_a_function() -> Feedback:
    """Say that a model was given where its transfer function is wanted."""
    return wrong(
        "unreadable", say("This is a model, but the question asks for its transfer function.")
    )


def other_time_base(question: System, answer: System, *, is_model: bool) -> Feedback:
    """Say that an answer is in another time base than the question."""
    asked, given = (describe_sample_time(system.dt) for system in (question, answer))
    if is_model:
        what = f"Give the matrices alone, as (A, B, C, D), or make the model with dt={question.dt}."
    else:
        what = (
            "Write it as a function of {s}."
            if None in (question.dt, answer.dt)
            else "Leave the sample time out."
        )
    return wrong(
        "other",
        say(
            f"The question is in {asked}, but your answer is in {given}. {what}",
            s=variable(question),
        ),
    )
