import errno
from pathlib import Path

import pytest

from ssteach.errors import InputError
from ssteach.files import suffix_of, write_file, write_files


def test_text_is_utf8_with_unix_line_ends(tmp_path):
    assert write_file(tmp_path / "a.txt", "ω\n").read_bytes() == b"\xcf\x89\n"
    assert [path.name for path in tmp_path.iterdir()] == ["a.txt"]


def test_replacing_keeps_the_mode_and_follows_a_link(tmp_path):
    real, link = tmp_path / "real.svg", tmp_path / "link.svg"
    real.write_text("old")
    real.chmod(0o640)
    link.symlink_to(real)
    write_file(link, b"new")
    assert link.is_symlink()
    assert real.read_text() == "new"
    assert real.stat().st_mode & 0o777 == 0o640


@pytest.mark.parametrize("caught", [InputError, OSError])
@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("missing/a.svg", "no folder"),
        ("file/a.svg", "no folder"),
        ("folder", "is a folder"),
        ("x" * 300, "too long"),
    ],
    ids=["missing", "under a file", "folder", "long"],
)
def test_a_bad_place_is_named_and_nothing_is_left(tmp_path, name, cause, caught):
    (tmp_path / "folder").mkdir()
    (tmp_path / "file").touch()
    with pytest.raises(caught, match=cause):
        write_file(tmp_path / name, "text")
    assert sorted(path.name for path in tmp_path.rglob("*")) == ["file", "folder"]


def test_a_full_disk_leaves_the_old_file(tmp_path, monkeypatch):
    def half_write(path, content):
        path.write_text("half")
        raise OSError(errno.ENOSPC, "No space left on device")

    target = write_file(tmp_path / "a.tex", "old")
    monkeypatch.setattr(Path, "write_bytes", half_write)
    with pytest.raises(InputError, match="no space left"):
        write_file(target, "new")
    assert list(tmp_path.iterdir()) == [target]
    assert target.read_text() == "old"


def test_files_that_belong_together_fail_together(tmp_path):
    with pytest.raises(InputError, match=r"b\.svg"):
        write_files({tmp_path / "a.md": "text", tmp_path / "missing" / "b.svg": "figure"})
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("name", "message"),
    [("a.jpg", r"\.svg or \.png.*'\.jpg'"), ("a", "no suffix"), (3, "not int"), ("\0", "null")],
)
def test_an_unknown_suffix_lists_the_known_ones(name, message):
    with pytest.raises(InputError, match=message):
        suffix_of(name, [".svg", ".png"], "A diagram")
