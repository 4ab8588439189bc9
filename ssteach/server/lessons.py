"""Where the lessons are, and copying them to a folder of the user's own."""

from pathlib import Path

from ..errors import InputError

FIRST_PAGE = "index.ipynb"
DEFAULT_FOLDER = Path("ssteach-course")


def lessons_folder() -> Path:
    """Give the lessons' folder: inside the package in a wheel, and beside it in a checkout."""
    package = Path(__file__).resolve().parent.parent
    inside = package / "notebooks"
    return inside if inside.is_dir() else package.parent / "notebooks"


def shipped_lessons() -> list[Path]:
    """List the course's notebooks, sorted by name."""
    return sorted(lessons_folder().glob("*.ipynb"))


def copy_lessons(folder: Path) -> list[Path]:
    """Add to the folder the course's files that it lacks, and list them. None is overwritten."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except (FileExistsError, NotADirectoryError):
        raise InputError(
            f"Cannot put the lessons in {folder}: a file is in the way. Name another folder."
        ) from None
    sources = sorted(lessons_folder().glob("[!.]*"))
    return [
        folder / source.name
        for source in sources
        if source.is_file() and _create(folder / source.name, source.read_bytes())
    ]


def _create(path: Path, content: bytes) -> bool:
    # Windows reports a folder of that name as a PermissionError, so look before opening.
    if path.is_symlink() or path.exists():
        return False
    try:
        file = path.open("xb")
    except FileExistsError:
        return False
    try:
        with file:
            file.write(content)
    except BaseException:
        # Half a lesson would never be mended, since nothing is overwritten.
        path.unlink()
        raise
    return True


def find_lesson(name: str) -> Path:
    """Find a shipped lesson from its file name, its number, or words that only its name has."""
    lessons = shipped_lessons()
    wanted = name.lower().removesuffix(".ipynb")
    if wanted.isdecimal():
        found = [path for path in lessons if path.name.startswith(f"{wanted.lstrip('0'):0>2}-")]
    else:
        found = [path for path in lessons if path.stem == wanted] or [
            path for path in lessons if wanted in path.stem
        ]
    if len(found) == 1:
        return found[0]
    choices = ", ".join(path.stem for path in found or lessons)
    if found:
        raise InputError(f"{name!r} fits several lessons: {choices}. Name one of them.")
    raise InputError(
        f"There is no notebook or lesson {name!r}. Give a notebook's path, or one of: {choices}."
    )
