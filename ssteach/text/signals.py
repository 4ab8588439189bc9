"""How signals look: derivatives in continuous time, and shifts in discrete time."""

from ssteach.text.formula import (
    MINUS,
    PLUS,
    Accent,
    Brackets,
    Formula,
    Name,
    Number,
    Scripts,
    row,
)


def signal(letter: Formula, steps: int = 0, *, discrete: bool = False) -> Formula:
    """The signal differentiated `steps` times or, in discrete time, so many samples ahead."""
    if discrete:
        shift = (PLUS if steps > 0 else MINUS, Number(str(abs(steps)))) if steps else ()
        return row(letter, Brackets(row(Name("k"), *shift), "[]", tight=True))
    if steps == 0:
        return letter
    base, sub = (letter.base, letter.sub) if isinstance(letter, Scripts) else (letter, None)
    if steps > 2:
        return Scripts(base, sub, Brackets(Number(str(steps))))
    dotted = Accent(base, "dot" if steps == 1 else "ddot")
    return dotted if sub is None else Scripts(dotted, sub)
