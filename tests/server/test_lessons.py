import errno
import io
import os
from pathlib import Path

import pytest

from ssteach import InputError
from ssteach.server import lessons
from ssteach.server.lessons import copy_lessons, find_lesson

NAMES = ["01-states.ipynb", "07-diagonal-form.ipynb", "10-discrete-form.ipynb", "index.ipynb"]


@pytest.fixture(autouse=True)
def course(tmp_path, monkeypatch):
    folder = tmp_path / "shipped"
    (folder / ".ipynb_checkpoints").mkdir(parents=True)
    for name in NAMES:
        (folder / name).write_text(name)
    monkeypatch.setattr(lessons, "lessons_folder", lambda: folder)
    return folder


def test_copying_makes_the_folder_and_fills_it(tmp_path):
    folder = tmp_path / "term" / "week 1"
    assert copy_lessons(folder) == [folder / name for name in NAMES]
    assert {path.name: path.read_text() for path in folder.iterdir()} == {n: n for n in NAMES}


def test_copying_again_adds_only_what_is_missing(tmp_path):
    folder = tmp_path / "mine"
    edited, emptied, deleted, replaced = copy_lessons(folder)
    edited.write_text("my answers")
    emptied.write_text("")
    deleted.unlink()
    replaced.unlink()
    replaced.mkdir()
    assert copy_lessons(folder) == [deleted]
    assert (edited.read_text(), emptied.read_text(), replaced.is_dir()) == ("my answers", "", True)


@pytest.mark.skipif(os.name == "nt", reason="making links on Windows needs a privilege")
def test_a_broken_link_is_not_written_through(tmp_path):
    (tmp_path / "index.ipynb").symlink_to(tmp_path / "elsewhere")
    assert len(copy_lessons(tmp_path)) == 3
    assert not (tmp_path / "elsewhere").exists()


def test_copies_of_a_read_only_installation_can_be_edited(course, tmp_path):
    (course / "index.ipynb").chmod(0o444)
    assert copy_lessons(tmp_path / "mine")[-1].stat().st_mode & 0o200


def test_a_full_disk_leaves_no_half_lesson(tmp_path, monkeypatch):
    class Full(io.FileIO):
        def write(self, content):
            super().write(content[:3])
            raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(Path, "open", lambda path, mode, **_: Full(path, mode))
    with pytest.raises(OSError, match="No space"):
        copy_lessons(tmp_path / "mine")
    assert not list((tmp_path / "mine").iterdir())


@pytest.mark.parametrize("folder", ["index.ipynb", "index.ipynb/inside"])
def test_a_file_in_the_way_is_named(folder, course):
    with pytest.raises(InputError, match="a file is in the way"):
        copy_lessons(course / folder)


@pytest.mark.parametrize(
    ("name", "index"),
    [("1", 0), ("01", 0), ("10", 2), ("Diagonal", 1), ("07-diagonal-form.ipynb", 1), ("index", 3)],
)
def test_a_lesson_is_found_by_number_or_name(name, index, course):
    assert find_lesson(name) == course / NAMES[index]


@pytest.mark.parametrize(
    ("name", "message"),
    [("form", "several lessons: 07-diagonal-form, 10-discrete-form"), ("0", "one of: 01-states")],
)
def test_an_unclear_name_gets_the_choices(name, message):
    with pytest.raises(InputError, match=message):
        find_lesson(name)
