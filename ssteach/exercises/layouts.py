"""The layout of each form in words, for statements, hints and feedback."""

from ssteach.derivations.step import Prose
from ssteach.exercises.structure import pattern_at
from ssteach.exercises.wording import letter, say, together
from ssteach.systems.transfer_matrix import Transfer
from ssteach.theory.companion import block_width
from ssteach.theory.forms import Form

_PARALLEL_AND_SERIES = {
    "diagonal": "{A} has the poles on its diagonal, and zeros everywhere else.",
    "jordan": (
        "{A} has the poles on its diagonal, and a 1 just above the diagonal between two copies of "
        "one pole. All its other entries are zero."
    ),
    "modal": (
        "All entries are real. {A} has the real poles on its diagonal, in Jordan blocks if they "
        "repeat, and for each pair {σ} ± {j}{ω} a block with rows ({σ}, {ω}) and "
        "(−{ω}, {σ})."
    ),
    "cascade": (
        "Real sections of first and second order stand in series, each in controllable form and "
        "driven only by the output of the one before, so {A} is block triangular."
    ),
}


def called(form: Form) -> str:
    """The name of a form within a sentence, such as "controllable form (top row)"."""
    main, _, variant = form.title.partition(", ")
    main = main if main.startswith(("Jordan", "Markov")) else main.lower()
    return f"{main} ({variant})" if variant else main


def denominator_place(form: Form, G: Transfer) -> Prose | None:
    """Where a companion form keeps the denominator, such as "the last row of A"."""
    if form.pattern is None:
        return None
    rows, columns = zip(
        *((i, j) for (_, i, j), slot in pattern_at(form, G, 2).items() if slot.kind == "a"),
        strict=True,
    )
    line, index = ("row", rows[0]) if rows[0] == rows[1] else ("column", columns[0])
    blocks = " of blocks" if block_width(pattern_at(form, G, 2), G.shape) > 1 else ""
    return say(f"the {'last' if index else 'first'} {line}{blocks} of {{A}}")


def layout(form: Form, G: Transfer) -> Prose:
    """Describe the structure of a form. Books differ on the names, so a problem spells it out."""
    place = denominator_place(form, G)
    if place is None:
        return say(_PARALLEL_AND_SERIES.get(form.name, form.purpose))
    pattern = pattern_at(form, G, 2)
    above = any(name == "A" and x.kind == "one" and i < j for (name, i, j), x in pattern.items())
    fixed, i, j = next(at for at, slot in pattern.items() if at[0] != "A" and slot.kind == "one")
    one, ones = (
        ("a 1", "ones") if block_width(pattern, G.shape) == 1 else ("an identity", "identities")
    )
    return together(
        say(
            f"The denominator goes in {{place}}, with {ones} just {'above' if above else 'below'} "
            "the diagonal.",
            place=place,
        ),
        say(
            f"{{fixed}} has {one} in its {'last' if i + j else 'first'} place and zeros elsewhere.",
            fixed=letter(fixed),
        ),
    )
