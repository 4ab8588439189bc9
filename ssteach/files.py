"""Writing files whole or not at all, with errors that say what to do."""

import os
import secrets
import shutil
from collections.abc import Collection, Mapping
from contextlib import suppress
from pathlib import Path

from .errors import InputError

PathLike = str | os.PathLike[str]


class SaveError(InputError, OSError):
    """A file cannot be written. It is caught as an InputError and as an OSError alike."""


def suffix_of(path: PathLike, known: Collection[str], what: str) -> str:
    """Give the path's suffix in lower case, if `what` can be saved under it.

    >>> suffix_of("figure.SVG", [".svg", ".png"], "A diagram")
    '.svg'
    """
    target = _as_path(path)
    suffix = target.suffix.lower()
    if suffix in known:
        return suffix
    *others, last = known
    choices = f"{', '.join(others)} or {last}" if others else last
    found = f"ends in {target.suffix!r}" if suffix else "has no suffix"
    raise InputError(
        f"{what} is saved as {choices}, but {target.name!r} {found}. Use one of those."
    )


def write_file(path: PathLike, content: str | bytes) -> Path:
    """Write one file, as `write_files` does, and give its path."""
    write_files({path: content})
    return _as_path(path)


def write_files(contents: Mapping[PathLike, str | bytes]) -> None:
    """Write files that belong together. Text is UTF-8 with Unix line ends.

    Each is drafted beside its target, and none takes its place until all are drafted, so a
    failure leaves what was there before.
    """
    drafts: list[tuple[Path, Path]] = []
    try:
        for path, content in contents.items():
            target = _writable_target(_as_path(path))
            draft = target.with_name(f".ssteach-{secrets.token_hex(6)}.tmp")
            drafts.append((draft, target))
            draft.write_bytes(content.encode() if isinstance(content, str) else content)
            if target.exists():
                shutil.copymode(target, draft)
        for path, (draft, target) in zip(contents, drafts, strict=True):  # noqa: B007
            draft.replace(target)
    except SaveError:
        raise
    except OSError as error:
        cause = (error.strerror or str(error)).lower()
        raise SaveError(f"Cannot write {path}: {cause}. Choose another name or folder.") from error
    finally:
        for draft, _ in drafts:
            with suppress(OSError):
                draft.unlink()


def _as_path(path: PathLike) -> Path:
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"A file name must be text or a path, not {type(path).__name__}.")
    if "\0" in str(path):
        raise InputError("A file name cannot hold a null character.")
    return Path(os.path.expanduser(path))


def _writable_target(path: Path) -> Path:
    # Following a link updates the file that it points to, as a plain open() would.
    target = Path(os.path.realpath(path))
    if target.is_dir():
        raise SaveError(f"Cannot write {path}: it is a folder. Give the name of a file.")
    if not target.parent.is_dir():
        raise SaveError(
            f"Cannot write {path}: there is no folder {path.parent}. Create it, or choose another."
        )
    if target.exists() and not (target.is_file() and os.access(target, os.W_OK)):
        raise SaveError(f"Cannot write {path}: it is read-only or not a file. Choose another name.")
    return target
