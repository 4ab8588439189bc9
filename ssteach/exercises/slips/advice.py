"""What to tell a student about each slip in a realization: where to look, and never the answer."""

from collections.abc import Mapping
from typing import Literal, TypeAlias

from ssteach.derivations.step import Prose
from ssteach.exercises.feedback import Feedback, Mistake, wrong
from ssteach.exercises.layouts import denominator_place
from ssteach.exercises.wording import letter, listed, say, together, variable
from ssteach.systems.transfer_matrix import Transfer, entries_of
from ssteach.text.formula import Formula
from ssteach.theory.forms import Form

Residues: TypeAlias = Literal["misplaced", "sign", "wrong", "and D"]


def on_slips(
    G: Transfer, form: Form | None, slips: Mapping[str, Mistake], *, is_all: bool = True
) -> Feedback:
    """Advise on the first slip, given the slip in each matrix. `is_all` says the rest is right."""
    mistake = next(iter(slips.values()))
    where = "".join(letters for letters, slip in slips.items() if slip == mistake)
    others = "".join(letters for letters, slip in slips.items() if slip != mistake)
    writers = {"sign": _sign, "reversed": _reversed, "not-monic": _not_monic}
    closing = None
    if others:
        closing = say("There is a second slip in {where}.", where=_matrices(others))
    elif not is_all:
        closing = say("Then go over the other entries, which may have followed from it.")
    return wrong(mistake, together(writers.get(mistake, _feedthrough)(G, form, where), closing))


def _matrices(letters: str) -> Prose:
    if "BC" in letters:  # The numerator is in the two together, so either may be at fault.
        either = say("{B} or {C}")
        rest = letters.replace("BC", "")
        return say("{a}, and in {b}", a=listed(map(letter, rest)), b=either) if rest else either
    return listed(map(letter, letters))


def _sign(G: Transfer, form: Form | None, where: str) -> Prose:
    s, family = variable(G), form.family if form else None
    if where == "D":
        why = say("It is the value that {G} tends to as {s} grows, sign and all.", s=s)
    elif "A" not in where and any(len(g.num) == len(g.den) for g in entries_of(G)):
        why = say(
            "The numerator keeps its own signs, and {D} times the denominator is subtracted from "
            "it."
        )
    elif "A" not in where:
        why = say(
            "The numerator's terms keep their own signs; only the denominator's change sides."
        )
    elif family == "companion":
        side = "derivative" if G.dt is None else "shift"
        why = say(
            f"When you solve for the highest {side}, the denominator's other terms move across "
            "the equals sign."
        )
    elif form and form.name == "modal":
        why = say(
            "A factor {s} + {a} has its pole at −{a}, and the two entries {ω} of a pair's "
            "block have opposite signs.",
            s=s,
        )
    else:
        why = say(
            "The poles must be the eigenvalues of {A}, and a factor {s} + {a} has its pole at "
            "−{a}.",
            s=s,
        )
    return together(say("Check the signs in {where}.", where=_matrices(where)), why)


def _reversed(G: Transfer, form: Form | None, where: str) -> Prose:
    opening = say("The coefficients in {where} are in the opposite order.", where=_matrices(where))
    if form and form.name == "markov" and "A" not in where:
        return together(opening, say("The long division gives them from the first state down."))
    place = denominator_place(form, G) if form and where == "A" else None
    return together(
        opening,
        say(
            "Ask which power of {s} goes with the first state and which with the last, and fill "
            "{what} in that order.",
            s=variable(G),
            what=place or "the entries",
        ),
    )


def _not_monic(_G: Transfer, form: Form | None, where: str) -> Prose:
    culprits: list[str | Formula] = [letter(name) for name in where.replace("BC", "")]
    culprits += ["the gain"] * ("BC" in where)
    verb = "does" if len(culprits) == 1 else "do"
    then = "factor" if form and form.family != "companion" else "read off any coefficient"
    return say(
        f"The denominator's leading coefficient is not 1, and {{where}} {verb} not allow for that. "
        f"Divide every term of both the numerator and the denominator by it before you {then}.",
        where=listed(culprits),
    )


def _feedthrough(G: Transfer, _form: Form | None, where: str) -> Prose:
    s = variable(G)
    if not any(len(g.num) == len(g.den) and g.num != (0,) for g in entries_of(G)):
        return say(
            "Look at {D}. It is the value that {G} tends to as {s} grows, so compare the degrees "
            "of the numerator and the denominator.",
            s=s,
        )
    if where == "D":
        return say(
            "Only {D} keeps this from realizing {G}. Where the numerator has the same degree as "
            "the denominator, part of the input goes straight through to the output: it is what "
            "{G} tends to as {s} grows.",
            s=s,
        )
    if "D" in where:
        return say(
            "The numerator has the same degree as the denominator, so divide first. The quotient "
            "is {D}, and only the remainder is realized by the states."
        )
    return say(
        "The feedthrough has not been taken out of the numerator. Subtract {D} times the "
        "whole denominator, and fill {where} from what is left.",
        where=_matrices(where),
    )


def on_transposing(G: Transfer, form: Form | None, where: str) -> Feedback:
    """Advise on matrices that are transposed or exchanged."""
    if where == "BC":
        text = (
            "{B} and {C} have changed places. {B} says which states the input drives, and {C} "
            "which states the output is made of."
        )
    elif where == "ABC":
        text = (
            "This model realizes the transpose of {G}. Rows belong to outputs, and columns to "
            "inputs."
        )
    elif where != "A":
        text = f"{{{where}}} is transposed. Write out the equations, one row for each."
    elif form and form.name == "modal":
        text = (
            "{A} is transposed for this {B} and {C}. Either sign of {ω} will do, but turning a "
            "pair's block over also changes a sign in {B} or {C}."
        )
    else:
        gives = "derivative" if G.dt is None else "next value"
        text = (
            "{A} is transposed: it does not go with this {B} and {C}. Each row of {A} gives the "
            f"{gives} of one state, so write out the state equations and copy them row by row."
        )
    return wrong("transposed", say(text))


def on_residues(G: Transfer, form: Form | None, reason: Residues) -> Feedback:
    """Advise on a parallel form that has the right poles."""
    is_diagonal = form is not None and form.name == "diagonal"
    if reason == "misplaced":
        text = "The poles are right, and so are the numbers, but not their places. "
        text += "Each residue must stand at the same state as its own pole."
        if not is_diagonal:
            text += (
                " Within a block, follow the input from state to state to see which term each "
                "gives."
            )
    elif reason == "sign":
        text = (
            "The poles are right, but one residue has the wrong sign. Go over the differences "
            "between the poles in your partial fractions."
        )
    else:
        text = (
            "The poles are right, but the residues are not all right. Add your partial fractions "
            "up again, or try one value of {s} in them and in {G}."
        )
        if is_diagonal:
            text += " Each state's entries in {B} and {C} multiply to give its residue."
        if reason == "and D":
            text += " Look at {D} too."
    return wrong("residue", say(text, s=variable(G)))


def on_zeros() -> Feedback:
    """Advise on a cascade that has a zero on the wrong side."""
    return wrong(
        "sign",
        say(
            "The poles are right, but a zero has the wrong sign. Go over the numerator of each "
            "section, and what is left of it once the section's own feedthrough is split off."
        ),
    )


def on_sections() -> Feedback:
    """Advise on a cascade whose sections' numerators still hold their feedthrough."""
    return wrong(
        "feedthrough",
        say(
            "A section with as many zeros as poles has a feedthrough of its own. Take that out of "
            "its numerator, and weigh the section's states by what is left."
        ),
    )


def on_long_division(G: Transfer) -> Feedback:
    """Advise on a Markov form whose B is the numerator."""
    return wrong(
        "other",
        say(
            "{A} is right, but your {B} holds the numerator's own coefficients. In this form it "
            "holds those of the long division of the numerator by the denominator, in powers of "
            "1/{s}.",
            s=variable(G),
        ),
    )


def on_chains(G: Transfer) -> Feedback:
    """Advise on a diagonal A that has a pole twice."""
    return wrong(
        "other",
        say(
            "The poles are right, but states side by side give only first powers of 1/({s} − {p}). "
            "A repeated pole needs a chain, in which one state feeds the next through a 1 in {A}.",
            s=variable(G),
        ),
    )
