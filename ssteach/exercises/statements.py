"""Putting a question into words."""

from collections.abc import Iterator

import sympy as sp

from ssteach.algebra.functions import polynomial_expression
from ssteach.diagrams.block_diagram import diagram
from ssteach.exercises.answers import as_transfer
from ssteach.exercises.layouts import called, layout
from ssteach.exercises.passages import Block, Passage
from ssteach.exercises.topics.drafts import Draft
from ssteach.exercises.wording import letter, new_state, say, variable
from ssteach.systems.display import equation_formula, system_formula
from ssteach.systems.state_space import StateSpace
from ssteach.systems.transfer_function import TransferFunction
from ssteach.systems.transfer_matrix import Transfer
from ssteach.text import formula as f
from ssteach.text.terms import call
from ssteach.text.typeset import typeset
from ssteach.theory.forms import get_form

_FACTORED_FROM = 4  # from this order on, finding the roots by hand would be most of the work


def statement(draft: Draft) -> Passage:
    """Return the question as a student reads it."""
    given = draft.given
    if draft.goal == "realize":
        return Passage(tuple(_to_realize(draft)))
    assert isinstance(given, StateSpace)
    if draft.goal == "diagram":
        request = say(
            "Write down the model that this diagram shows, with the states as they are labelled."
        )
        return Passage(
            (request, diagram(given, title="The block diagram of the problem", vector=False))
        )
    shown = system_formula(given)
    if draft.goal == "transform":
        request = say(
            "Write this model in the new states {new}, where {x} = {T}{new}.", new=new_state()
        )
        return Passage((request, shown, f.equation(letter("T"), typeset(draft.T))))
    if draft.goal == "minimal":
        request = say(
            "Find a minimal model with the same transfer function as this one. Any choice of "
            "states will do."
        )
        return Passage((request, shown))
    what = "function" if given.shape == (1, 1) else "matrix"
    G = call(letter("G"), variable(given))
    return Passage((say(f"Find the transfer {what} {{G}} of this model.", G=G), shown))


def _to_realize(draft: Draft) -> Iterator[Block]:
    given = draft.given
    form = get_form(draft.form) if draft.form else None
    wanted = f"a model in {called(form)}" if form else "a state-space model, in any states,"
    if isinstance(given, StateSpace):
        assert form is not None
        yield say(
            f"Change the states of this model to bring it to {called(form)}, and give the new "
            "matrices."
        )
        yield system_formula(given)
    elif isinstance(given, TransferFunction) and given.written.equation:
        kind = "differential" if given.dt is None else "difference"
        yield say(f"Find {wanted} for this {kind} equation.")
        yield equation_formula(given)
    else:
        yield say(
            f"Find {wanted} that realizes this transfer "
            f"{'function' if given.shape == (1, 1) else 'matrix'}."
        )
        yield system_formula(given)
    if form is None:
        return
    G = as_transfer(given)
    if form.family == "companion":
        yield layout(form, G)
    elif (
        G.order >= _FACTORED_FROM and not isinstance(given, StateSpace) and (factors := factored(G))
    ):
        yield say("The denominator factors as {factors}.", factors=factors)


def factored(G: Transfer) -> f.Formula | None:
    """Return the denominator in factors, or None if it has none to show."""
    den = G.written_den if isinstance(G, TransferFunction) else G.den
    if not all(x.is_Rational for x in den):
        return None
    gain, factors = sp.factor_list(polynomial_expression(den, G.variable))
    if sum(count for _, count in factors) < 2:
        return None
    shown = [typeset(gain)] * (gain != 1)
    for factor, count in factors:
        base = f.Brackets(typeset(factor)) if factor.is_Add else typeset(factor)
        shown.append(f.Scripts(base, sup=f.Number(str(count))) if count > 1 else base)
    return f.row(*shown)
