"""The table of forms. Everything that offers, draws or marks a form finds it here."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from difflib import get_close_matches
from typing import Literal

from ssteach.algebra.values import Assignment
from ssteach.errors import FormError
from ssteach.systems.state_space import StateSpace
from ssteach.systems.transfer_function import TransferFunction
from ssteach.systems.transfer_matrix import Transfer
from ssteach.theory import cascade, companion, parallel
from ssteach.theory.companion import Pattern, PatternOf


@dataclass(frozen=True)
class Form:
    """One way of realizing a transfer function."""

    name: str
    title: str
    #: A line on what the form is good for.
    purpose: str
    aliases: tuple[str, ...]
    family: Literal["companion", "parallel", "series"]
    #: Realizes a proper G with one input and one output, given typical values for its symbols.
    build: Callable[[TransferFunction, Assignment], StateSpace]
    #: The nearest form, to show where this one does not apply.
    relative: str | None = None
    pattern: PatternOf | None = None

    def slots(self, G: Transfer) -> Pattern:
        """Return which coefficient of G each entry holds; empty outside the companion family."""
        if self.pattern is None:
            return {}
        return {place: slot for place, slot in self.pattern(G).items() if slot.kind != "one"}


def _companion(name: str, title: str, purpose: str, pattern: PatternOf, *aliases: str) -> Form:
    def build(G: TransferFunction, _near: Assignment) -> StateSpace:
        return companion.build(pattern(G), G)

    return Form(name, title, purpose, aliases, "companion", build, pattern=pattern)


_TABLE = (
    _companion(
        "controllable",
        "Controllable canonical form",
        "Read straight off G and always controllable, which suits state feedback.",
        companion.controllable,
        "ccf",
    ),
    _companion(
        "controllable-top",
        "Controllable form, top row",
        "The controllable form with its states reversed, as MATLAB and SciPy return it.",
        companion.controllable_top,
        "reachable",
        "tf2ss",
        "matlab",
        "scipy",
    ),
    _companion(
        "observable",
        "Observable canonical form",
        "Read straight off G and always observable, which suits observers.",
        companion.observable,
        "ocf",
    ),
    _companion(
        "observable-dual",
        "Observable form, dual layout",
        "The transpose of the controllable form, which makes duality plain.",
        companion.observable_dual,
        "dual",
    ),
    _companion(
        "markov",
        "Markov form",
        "The states are y and its derivatives, with the input terms taken out.",
        companion.markov,
        "markov parameter",
    ),
    _companion(
        "phase-variable",
        "Phase-variable form",
        "With a constant numerator, the states are simply y and its derivatives.",
        companion.phase_variable,
        "phase variables",
        "phase",
    ),
    Form(
        "diagonal",
        "Diagonal form",
        "One independent state for each pole, so that every mode is on view.",
        ("parallel",),
        "parallel",
        parallel.diagonal,
        relative="jordan",
    ),
    Form(
        "jordan",
        "Jordan form",
        "As near to diagonal as repeated poles allow: a chain of states for each.",
        ("jcf",),
        "parallel",
        parallel.jordan,
        relative="controllable",
    ),
    Form(
        "modal",
        "Modal form",
        "Shows every mode in real numbers, with a 2×2 block for each oscillation.",
        ("real jordan", "modified"),
        "parallel",
        parallel.modal,
        relative="jordan",
    ),
    Form(
        "cascade",
        "Cascade form",
        "Small sections in series, which stand up well to rounded coefficients.",
        ("series",),
        "series",
        cascade.cascade,
        relative="jordan",
    ),
)

#: The names of the forms.
FORMS: tuple[str, ...] = tuple(form.name for form in _TABLE)


def _key(name: str) -> str:
    """Reduce "Real Jordan form" or "observable_dual" to the words that tell forms apart."""
    words = re.findall(r"[^\W_]+", name.casefold())
    return "".join(word for word in words if word not in ("the", "canonical", "form"))


_BY_KEY = {_key(name): form for form in _TABLE for name in (form.name, form.title, *form.aliases)}


def get_form(name: str) -> Form:
    """Return a form by any of its names, in any letter case."""
    key = _key(name) if isinstance(name, str) else ""
    if key in _BY_KEY:
        return _BY_KEY[key]
    nearest = get_close_matches(key[:40], _BY_KEY, n=1, cutoff=0.5)
    hint = f' Did you mean "{_BY_KEY[nearest[0]].name}"?' if nearest else ""
    raise FormError(f"There is no form {name!r:.60}.{hint} The forms are {', '.join(FORMS)}.")
