"""`ssteach worksheet`: write problem sheets and their keys."""

import argparse
import os
import re
import secrets
from collections import Counter
from pathlib import Path
from typing import Any

from ssteach.cli.parsing import Commands
from ssteach.errors import InputError
from ssteach.files import PathLike, suffix_of, write_files

_MOST_OF_A_TOPIC = 100
_MOST_PROBLEMS = 20_000  # All are held in memory until the last is ready.
_LONGEST_NAME = 80
_EXAMPLES = """examples:
  ssteach worksheet week3.tex --topics controllable observable --level 2 --seed 7
  ssteach worksheet week4.ipynb --topics diagonal jordan --count 2 --seed 7
  ssteach worksheet exam.tex --topics modal minimal --seed 7 --variants 300
  ssteach worksheet --list

week3.tex gets its key in week3-key.tex. Variants of exam.tex go in the folder exam,
and their keys in the folder exam-key."""


def register(commands: Commands) -> None:
    parser = commands.add_parser(
        "worksheet",
        help="write a problem sheet, and a key with worked solutions",
        description="Write a problem sheet, and a separate key with worked solutions.",
        epilog=_EXAMPLES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    add = parser.add_argument
    add(
        "file",
        nargs="?",
        default="worksheet.ipynb",
        metavar="FILE",
        help="the sheet, as .ipynb or .tex (default: worksheet.ipynb)",
    )
    add(
        "--topics",
        nargs="+",
        action="extend",
        metavar="TOPIC",
        help="what to ask about (default: every topic)",
    )
    add("--level", type=int, choices=(1, 2, 3), default=1, help="how hard (default: 1)")
    add(
        "--seed",
        help="a number or a word that fixes the problems (default: a fresh one, which is printed)",
    )
    add("--count", type=int, default=1, metavar="N", help="problems on each topic (default: 1)")
    either = parser.add_mutually_exclusive_group().add_argument
    either("--variants", type=int, metavar="N", help="write N different sheets, each with its key")
    either("--students", metavar="LIST", help="the same for each name in a text file, one a line")
    add("--title", default="Problem sheet", help="the heading")
    add(
        "--notation",
        action="append",
        default=[],
        metavar="NAME=VALUE",
        help="a choice of st.notation, such as state=q; may be repeated",
    )
    add("--no-marking", action="store_true", help="leave the self-marking out of a notebook")
    add("--force", action="store_true", help="overwrite files that exist")
    add("--list", action="store_true", help="list the topics, and write nothing")
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    # SymPy is slow to load, and the other commands do not need it.
    from tqdm import tqdm

    from ssteach.exercises.sheets import Sheet, as_latex, as_notebook, draw_sheets
    from ssteach.exercises.topics.table import TABLE, read_topic
    from ssteach.text.notation import notation

    if arguments.list:
        print("\n".join(f"{name:18}{topic.title}" for name, topic in TABLE.items()))
        return 0
    is_latex = suffix_of(arguments.file, (".ipynb", ".tex"), "A worksheet") == ".tex"
    named = [name for word in arguments.topics or TABLE for name in word.split(",") if name]
    topics = [read_topic(name) for name in named or [""]]
    variants = _variants(arguments)
    _require_modest(arguments.count, len(topics), len(variants))
    paths = _paths(Path(arguments.file).expanduser(), variants, force=arguments.force)
    seed = secrets.token_hex(4) if arguments.seed is None else arguments.seed

    contents: dict[PathLike, str | bytes] = {}
    drawn = draw_sheets(topics, arguments.level, seed, arguments.count, list(variants))
    with notation(**_choices(arguments.notation)):
        bar = tqdm(drawn, total=len(variants), unit="sheet", disable=len(variants) == 1)
        for problems, label, pair in zip(bar, variants.values(), paths, strict=True):
            sheet = Sheet(arguments.title, label, problems)
            for path, is_key in zip(pair, (False, True), strict=True):
                contents[path] = (
                    as_latex(sheet, is_key=is_key)
                    if is_latex
                    else as_notebook(sheet, is_key=is_key, marks=not arguments.no_marking)
                )
    sheet_path, key_path = paths[0]
    if "" in variants:
        written = f"{sheet_path} and its key, {key_path}"
    else:
        sheet_path.parent.mkdir(exist_ok=True)
        key_path.parent.mkdir(exist_ok=True)
        sheets = f"{len(paths)} sheet{'s' * (len(paths) > 1)}"
        written = f"{sheets} in {sheet_path.parent}, and the keys in {key_path.parent}"
    write_files(contents)
    print(f"Wrote {written}. The seed is {seed}.")
    return 0


def _variants(arguments: argparse.Namespace) -> dict[str, str]:
    """Return the label of each variant, by its name. The one sheet of a whole class has neither."""
    if arguments.students is not None:
        return {name: name for name in _read_names(Path(arguments.students).expanduser())}
    if arguments.variants is None:
        return {"": ""}
    if not 1 <= arguments.variants <= _MOST_PROBLEMS:
        raise InputError(f"--variants takes a number from 1 to {_MOST_PROBLEMS:,}.")
    return {f"{k:03}": f"Variant {k}" for k in range(1, arguments.variants + 1)}


def _read_names(path: Path) -> list[str]:
    try:
        lines = path.read_text(encoding="utf-8-sig").splitlines()
    except UnicodeDecodeError:
        raise InputError(
            f"{path} is not UTF-8 text. Save it as that, with one name a line."
        ) from None
    names = [" ".join(line.split()) for line in lines if line.strip()]
    if not names:
        raise InputError(f"{path} has no names. Put one on each line.")
    if len(longest := max(names, key=len)) > _LONGEST_NAME:
        raise InputError(
            f"The name {longest!r:.40} is past the limit of {_LONGEST_NAME} characters."
        )
    (clash, times), *_ = Counter(_in_file_name(name).casefold() for name in names).most_common(1)
    if times > 1:
        raise InputError(
            f"Two names in {path} would share the file name {clash!r}. Add a number to one."
        )
    return names


def _in_file_name(name: str) -> str:
    return "-".join(re.findall(r"\w+", name))


def _require_modest(count: int, topics: int, sheets: int) -> None:
    if not 1 <= count <= _MOST_OF_A_TOPIC:
        raise InputError(f"--count takes a number from 1 to {_MOST_OF_A_TOPIC}.")
    if (total := count * topics * sheets) > _MOST_PROBLEMS:
        raise InputError(
            f"That makes {total:,} problems, past the limit of {_MOST_PROBLEMS:,} in one run. "
            "Choose fewer topics, or split the class."
        )


def _paths(file: Path, variants: dict[str, str], *, force: bool) -> list[tuple[Path, Path]]:
    """Return where each sheet and its key go. Keys have a folder apart, so none is handed out."""
    if not file.parent.is_dir():
        raise InputError(f"There is no folder {file.parent}. Create it, or choose another.")
    pairs = []
    for variant in variants:
        stem = f"{file.stem}-{_in_file_name(variant)}" if variant else file.stem
        sheets, keys = (
            file.parent / (folder if variant else "") for folder in (file.stem, f"{file.stem}-key")
        )
        pairs.append((sheets / f"{stem}{file.suffix}", keys / f"{stem}-key{file.suffix}"))
    taken = [path for pair in pairs for path in pair if os.path.lexists(path)]
    if taken and not force:
        others = f", and so do {len(taken) - 1} more" if len(taken) > 2 else ""
        raise InputError(
            f"{taken[0]} exists{others}. Choose another name, or give --force to overwrite."
        )
    return pairs


def _choices(pairs: list[str]) -> dict[str, Any]:
    known = ("state", "function", "index", "layout", "numbers", "digits")
    choices: dict[str, Any] = {}
    for pair in pairs:
        name, _, value = (part.strip() for part in pair.partition("="))
        if name not in known or not value:
            raise InputError(
                f"--notation takes NAME=VALUE, not {pair!r}. The names are {', '.join(known)}."
            )
        choices[name] = (
            int(value) if name == "digits" and re.fullmatch("[0-9]{1,4}", value) else value
        )
    return choices
