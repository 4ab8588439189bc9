"""Problem sheets and their keys, as notebooks or as LaTeX."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product

from ssteach.derivations.board import Board
from ssteach.derivations.document import latex_document
from ssteach.derivations.models import named_matrices
from ssteach.errors import InputError
from ssteach.exercises.passages import Passage, escape_markdown
from ssteach.exercises.problems import Problem, problem
from ssteach.exercises.topics.drafts import Draft
from ssteach.exercises.wording import say
from ssteach.systems.display import system_formula
from ssteach.systems.state_space import StateSpace
from ssteach.text.latex import escape_text
from ssteach.theory.forms import get_form

_MOST_REDRAWS = 500
_HOW_TO_ANSWER = (
    "Run the next cell first. Then put each answer in place of the dots, and run its cell to have "
    'it marked. Type a matrix as text, such as `"[0 1; -2 -1/3]"`, or as a list of rows.'
)


@dataclass(frozen=True)
class Sheet:
    """The problems for one student, or for a whole class."""

    title: str
    #: Whose sheet it is, such as "Variant 7"; empty if all have the same.
    label: str
    problems: tuple[Problem, ...]


def draw_sheets(
    topics: Sequence[str], level: int, seed: str, count: int, variants: Sequence[str]
) -> Iterator[tuple[Problem, ...]]:
    """Yield `count` problems on each topic for each variant. No sheet or problem on it repeats.

    A variant's problems follow from its name, so adding students at the end changes no one else's.
    """
    sheets: set[frozenset[Draft]] = set()
    for variant in variants:
        for attempt in range(_MOST_REDRAWS):
            stem = "-".join(part for part in (seed, variant, f"r{attempt}" * bool(attempt)) if part)
            drawn = _distinct(topics, level, stem, count)
            questions = frozenset(each._draft for each in drawn)
            if questions not in sheets:
                break
        else:
            raise InputError(
                f"These topics give only about {len(sheets):,} different sheets at level {level}. "
                "Add a topic, or ask for more problems on each."
            )
        sheets.add(questions)
        yield drawn


def _distinct(topics: Sequence[str], level: int, stem: str, count: int) -> tuple[Problem, ...]:
    found: dict[Draft, Problem] = {}
    for topic, number in product(topics, range(1, count + 1)):
        # The first is st.problem(topic, level, seed) itself.
        seeds = (stem if k == 1 else f"{stem}.{k}" for k in range(number, number + _MOST_REDRAWS))
        fresh = next(x for seed in seeds if (x := problem(topic, level, seed))._draft not in found)
        found[fresh._draft] = fresh
    return tuple(found.values())


def _heading(sheet: Sheet, *, is_key: bool) -> str:
    return f"{sheet.title}: solutions" if is_key else sheet.title


def _call(each: Problem) -> str:
    return f"st.problem({json.dumps(each.topic)}, {each.level}, {json.dumps(each.seed)})"


def _answer(each: Problem) -> Passage:
    answer = each.answer
    if not isinstance(answer, StateSpace):
        return Passage(
            (say("The transfer function, or any equal expression:"), system_formula(answer))
        )
    is_unique = each._draft.goal != "minimal" and not (
        each.form and get_form(each.form).pattern is None
    )
    opening = "The one right answer:" if is_unique else "One right answer, of many:"
    return Passage((say(opening), named_matrices(Board(answer), answer).formula))


def as_latex(sheet: Sheet, *, is_key: bool) -> str:
    """Return a whole LaTeX document. A key has all the answers first, and then the working."""
    numbered = list(enumerate(sheet.problems, 1))
    label = escape_text(sheet.label)
    blocks = [label if is_key else rf"{label}\hfill Name: \rule{{6cm}}{{0.4pt}}"]
    if is_key:
        blocks += [_unbroken(rf"\textbf{{Problem {k}.}} {_answer(x).latex()}") for k, x in numbered]
        blocks.append(r"\clearpage\section*{Worked solutions}")
    for number, each in numbered:
        blocks.append(_unbroken(f"\\subsection*{{Problem {number}}}\n{each._statement().latex()}"))
        if is_key:
            source = rf"{{\footnotesize Drawn by \texttt{{{escape_text(_call(each))}}}}}"
            blocks += [each.solution.latex(), source, r"\bigskip\hrule"]
    return latex_document("\n\n".join(blocks), _heading(sheet, is_key=is_key))


def _unbroken(latex: str) -> str:
    """Keep some paragraphs on one page."""
    return f"\\bigskip\\begin{{minipage}}{{\\linewidth}}\n{latex}\n\\end{{minipage}}"


def as_notebook(sheet: Sheet, *, is_key: bool, marks: bool = True) -> str:
    """Return a notebook's text. With `marks`, each answer cell of a sheet marks itself."""
    top = [f"# {escape_markdown(_heading(sheet, is_key=is_key))}", escape_markdown(sheet.label)]
    has_code = marks and not is_key
    cells = [("markdown", "\n\n".join(filter(None, [*top, _HOW_TO_ANSWER * has_code])))]
    cells += [("code", "import ssteach as st")] * has_code
    for number, each in enumerate(sheet.problems, 1):
        cells.append(("markdown", f"## Problem {number}\n\n{each._statement().markdown()}"))
        if is_key:
            cells.append(("markdown", f"{_answer(each).markdown()}\n\n{each.solution.markdown()}"))
            cells.append(("markdown", f"Drawn by `{_call(each)}`"))
        else:
            cells.append(("code", _answer_cell(each, marks=marks)))
    notebook = {
        "cells": [
            {"cell_type": kind, "id": f"cell-{index}", "metadata": {}, "source": source}
            | ({"execution_count": None, "outputs": []} if kind == "code" else {})
            for index, (kind, source) in enumerate(cells, 1)
        ],
        "metadata": {
            "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
            "language_info": {"name": "python"},
        },
        "nbformat": 4,
        "nbformat_minor": 5,
    }
    return json.dumps(notebook, indent=1, ensure_ascii=False) + "\n"


def _answer_cell(each: Problem, *, marks: bool) -> str:
    names = "ABCD" if isinstance(each.answer, StateSpace) else "G"
    lines = [f"{name} = ..." for name in names]
    if marks:
        lines.append(f"{_call(each)}.check({'(A, B, C, D)' if names == 'ABCD' else 'G'})")
    return "\n".join(lines)
