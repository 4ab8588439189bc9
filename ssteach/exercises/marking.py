"""`check`: reading an answer, and handing it to the marker for its direction."""

from collections.abc import Callable

from flint import ctx

from ssteach.errors import InputError, SsteachError
from ssteach.exercises import remarks
from ssteach.exercises.answers import Answer, as_transfer, is_placeholder, read_answer
from ssteach.exercises.feedback import Feedback, wrong
from ssteach.exercises.functions import mark_function
from ssteach.exercises.realizations import mark_realization, require_possible
from ssteach.exercises.rounding.balls import BITS
from ssteach.exercises.slips.advice import on_transposing
from ssteach.exercises.wording import say
from ssteach.systems.assembly import AnySystem
from ssteach.systems.building import as_system
from ssteach.systems.sample_time import common_sample_time
from ssteach.systems.state_space import StateSpace
from ssteach.systems.transfer_matrix import entries_of
from ssteach.theory.arguments import require_proper
from ssteach.theory.forms import Form, get_form


def check(system: object, answer: object, form: str | None = None) -> Feedback:
    """Mark an answer and, if it is wrong, name the slip and say where to look.

    For a transfer function, `answer` is a model or (A, B, C, D). Any realization is right, unless
    `form` names the structure that it must have. For a model, `answer` is its transfer function,
    as anything that `st.tf` reads. A decimal with three or more significant digits stands for
    its rounding interval.

    No answer raises an error, but a question that has no right answer does.

    >>> st.check("1/(s^2+3s+2)", ("[0 1; -2 -3]", [0, 1], [1, 0], 0), "controllable")
    Right. This realizes G in controllable canonical form.
    >>> st.check("1/(s^2+3s+2)", ("[0 1; -3 -2]", [0, 1], [1, 0], 0)).mistake
    'reversed'
    >>> st.check(st.ss(-3, "1/3", 1), "0.333/(s+3)").correct
    True
    """
    question = as_system(system)
    chosen = None if form is None else get_form(form)
    if isinstance(question, StateSpace) and chosen is None:
        return check_function(question, answer, allow_models=True)
    return check_realization(question, answer, chosen)


def check_realization(
    question: AnySystem, answer: object, form: Form | None, *, smallest: bool = False
) -> Feedback:
    """Mark a model that is meant to realize the question's G."""
    G = as_transfer(question)
    require_proper(G)
    feedback = mark_model(
        question, answer, lambda read: mark_realization(G, read, form, smallest=smallest)
    )
    if form is not None and not feedback:
        require_possible(G, form)
    return feedback


def check_function(model: StateSpace, answer: object, *, allow_models: bool = False) -> Feedback:
    """Mark a transfer function. With `allow_models`, a model stands for its own."""
    G = model.transfer()

    def mark(read: Answer) -> Feedback:
        if not isinstance(read.system, StateSpace):
            return mark_function(model, read)
        return (
            mark_realization(G, read, None, smallest=False)
            if allow_models
            else remarks.not_a_function()
        )

    return _guarded(model, answer, mark, wants_model=False)


def mark_model(question: AnySystem, answer: object, mark: Callable[[Answer], Feedback]) -> Feedback:
    """Read an answer that must be a model, and mark it."""

    def only_models(read: Answer) -> Feedback:
        return mark(read) if isinstance(read.system, StateSpace) else remarks.not_a_model()

    feedback = _guarded(question, answer, only_models, wants_model=True)
    if feedback.mistake == "shape" and isinstance(answer, tuple | list) and len(answer) in (3, 4):
        A, B, C, *D = answer
        if _guarded(question, (A, C, B, *D), only_models, wants_model=True):
            return on_transposing(as_transfer(question), None, "BC")
    return feedback


def _guarded(
    question: AnySystem, answer: object, mark: Callable[[Answer], Feedback], *, wants_model: bool
) -> Feedback:
    if is_placeholder(answer):
        return remarks.blank(
            wants_model=wants_model, is_begun=isinstance(answer, tuple | list | dict)
        )
    try:
        read = read_answer(answer, question, wants_model=wants_model)
        is_model = isinstance(read.system, StateSpace)
        if (is_model or not wants_model) and not _share_time_base(question, read.system):
            return remarks.other_time_base(question, read.system, is_model=is_model)
        with ctx.workprec(BITS):
            return mark(read)
    except SsteachError as error:
        return remarks.unreadable(error)
    except Exception as error:  # noqa: BLE001 (an answer may be any object, with code of its own)
        return wrong(
            "unreadable", say("The answer cannot be read ({kind}).", kind=type(error).__name__)
        )


def _share_time_base(question: AnySystem, answer: AnySystem) -> bool:
    try:
        common_sample_time([question.dt, answer.dt])
    except InputError:
        return not any(g.order or g.num[1:] for g in entries_of(as_transfer(question)))
    return True
