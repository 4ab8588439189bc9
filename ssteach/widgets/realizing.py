"""The model to show for a system and a form, even where that form does not apply."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import sympy as sp

from ssteach.algebra.values import to_complex
from ssteach.diagrams.block_diagram import BlockDiagram, diagram
from ssteach.errors import FormError, SsteachError
from ssteach.responses.marks import Marks, pole_marks, pole_zero_marks
from ssteach.systems.state_space import StateSpace
from ssteach.systems.transfer_function import TransferFunction
from ssteach.systems.transfer_matrix import Transfer
from ssteach.theory.companion import Place
from ssteach.theory.forms import get_form
from ssteach.theory.hidden_modes import is_controllable, is_observable
from ssteach.theory.realization import realize
from ssteach.widgets.dials import Factored, System, Tinted, coefficient_color
from ssteach.widgets.look import Tone, color


@dataclass(frozen=True)
class Shown:
    """A model of a system. Its form is None for a model as it was given."""

    system: System
    model: StateSpace
    form: str | None
    #: Why this is not the form that was chosen, if it is not.
    excuse: str = ""
    #: Where sliders move the roots, colours follow those and not the coefficients.
    factored: Factored | None = None

    @property
    def kind(self) -> object:
        """What no drag changes, so that the room which a picture is given can go by it."""
        return self.form and get_form(self.form).family, self.model.order, self.model.shape

    @cached_property
    def G(self) -> Transfer:
        """The transfer function, with nothing cancelled."""
        return self.system.transfer() if isinstance(self.system, StateSpace) else self.system

    @cached_property
    def marks(self) -> Marks:
        """The eigenvalues of A and, with one input and one output, the zeros."""
        if isinstance(self.G, TransferFunction):
            return pole_zero_marks(self.G)
        return Marks(pole_marks(self.model), ())

    @cached_property
    def colors(self) -> dict[Place, str]:
        """The colour of each entry that holds a coefficient of G, or a pole."""
        G = self.G
        if self.form is None or not isinstance(G, TransferFunction):
            return {}
        if self.factored is not None:
            parallel = get_form(self.form).family == "parallel"
            return _pole_colors(self.model, self.factored.poles) if parallel else {}
        numbers = {}
        for place, slot in get_form(self.form).slots(G).items():
            if slot.kind in ("a", "b"):
                numbers[place] = coefficient_color(slot.kind, slot.index)
            elif slot.kind == "d" and len(G.num) == len(G.den):
                numbers[place] = coefficient_color("b", G.order)
        return {place: color(number) for place, number in numbers.items()}

    @cached_property
    def verdicts(self) -> list[tuple[str, Tone]]:
        """Whether the model is stable, controllable, observable and minimal, in words."""
        G = self.G
        try:
            poles = self.marks.poles
        except SsteachError:
            stability: list[tuple[str, Tone]] = []
        else:
            sides = {pole.side for pole in poles}
            stability = [
                ("unstable", "bad")
                if "outside" in sides
                else (f"pole on the {'axis' if G.dt is None else 'circle'}", "warning")
                if "boundary" in sides
                else ("stable", "good")
            ]
            if self.model.shape == (1, 1) and not any(pole.cancelled for pole in poles):
                return [*stability, *_rank_verdicts(True, True)]
        return [*stability, *_rank_verdicts(is_controllable(self.model), is_observable(self.model))]


def _pole_colors(model: StateSpace, poles: Tinted) -> dict[Place, str]:
    """Colour the diagonal of A, and the two couplings within each 2×2 block of a pair."""
    A, left, colors = model.A.tolist(), list(poles), {}
    for i, row in enumerate(A):
        after = i + 1 < len(A) and A[i + 1][i] is not sp.S.Zero
        partner = i + 1 if after else i - 1 if i and row[i - 1] is not sp.S.Zero else None
        pole = to_complex(row[i]) + (0 if partner is None else 1j * to_complex(row[partner]))
        left.remove(found := nearest(left, pole))
        colors["A", i, i] = colors["A", i, i if partner is None else partner] = found[1]
    return colors


def nearest(roots: Tinted, place: complex) -> tuple[complex, str]:
    """Return the root that is meant by a rounded place, with its colour."""
    # Not abs(), which raises where a root is past the range of floats.
    return min(roots, key=lambda root: math.hypot((root[0] - place).real, (root[0] - place).imag))


def _rank_verdicts(controllable: bool, observable: bool) -> list[tuple[str, Tone]]:
    return [
        ("controllable", "good") if controllable else ("uncontrollable", "bad"),
        ("observable", "good") if observable else ("unobservable", "bad"),
        ("minimal", "good") if controllable and observable else ("not minimal", "bad"),
    ]


def shown_in(system: System, form: str | None) -> Shown:
    """Realize a system in a form or else in its nearest relative, and say why.

    >>> shown_in(st.tf("1/(s+1)^2"), "diagonal").form
    'jordan'
    """
    given = isinstance(system, StateSpace)
    first: SsteachError | None = None
    for candidate in _candidates(form, given):
        try:
            model = realize(system, candidate)
        except SsteachError as error:
            first = first or error
        else:
            return Shown(system, model, candidate, _excuse(first, f"the {candidate} form"))
    if not isinstance(system, StateSpace):
        raise first or FormError("The system has no realization.")
    return Shown(system, system, None, _excuse(first, "the model as given"))


def _candidates(form: str | None, is_model: bool) -> Iterator[str]:
    if form is None and not is_model:
        form = "controllable"
    while form is not None:
        yield form
        form = get_form(form).relative


def _excuse(error: SsteachError | None, instead: str) -> str:
    return "" if error is None else f"{cause_of(error)} Showing {instead}."


def cause_of(error: SsteachError) -> str:
    """Return an error's first sentence. The rest is advice on what to type."""
    return str(error).partition(". ")[0].removesuffix(".") + "."


def steady_diagram(shown: Shown) -> BlockDiagram:
    """Return a diagram whose layout does not jump as its gains change."""
    # A model of the user's own need not hold the coefficients where the form does.
    colors = {} if shown.model is shown.system else shown.colors
    return diagram(shown.model, shown.form, colors=colors, steady=shown.form is not None)


def is_tall(drawn: BlockDiagram) -> bool:
    """Say whether a diagram is better placed beside the plots than above them."""
    return drawn.height > max(0.62 * drawn.width, 260) and drawn.width < 640
