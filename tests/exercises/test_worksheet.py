"""`ssteach worksheet`."""

import shutil
import subprocess
from pathlib import Path

import nbformat
import pytest

import ssteach as st
from ssteach.cli.main import main
from ssteach.exercises.sheets import draw_sheets


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def worksheet(line, *more):
    return main(["worksheet", *line.split(), *more])


def files():
    return {path.as_posix(): path.read_text("utf-8") for path in Path().rglob("*.*")}


def test_a_notebook_sheet_marks_itself_and_only_the_key_has_solutions():
    assert worksheet("w.ipynb --topics jordan model-to-tf --level 2 --seed 7") == 0
    sheet, key = (nbformat.read(name, 4) for name in ("w.ipynb", "w-key.ipynb"))
    for notebook in (sheet, key):
        nbformat.validate(notebook)
    problem = st.problem("jordan", 2, 7)
    assert problem._repr_markdown_() in sheet.cells[2].source
    assert any(problem.solution.markdown() in cell.source for cell in key.cells)
    assert "Factor the denominator" not in files()["w.ipynb"]

    *blanks, call = sheet.cells[3].source.splitlines()
    names = {"st": st}
    exec("\n".join(blanks), names)
    assert "Your turn" in repr(eval(call, names))
    assert eval(call, {"st": st} | {name: getattr(problem.answer, name) for name in "ABCD"})


def test_without_marking_the_sheet_does_not_lead_to_the_answers():
    worksheet("w.ipynb --topics jordan --no-marking --notation function=H")
    assert "st.problem" not in files()["w.ipynb"] and "H(s)" in files()["w.ipynb"]
    assert "G(s)" in str(st.tf("1/s"))


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_latex_compiles():
    worksheet(
        "w.tex --topics modal diagram similarity mimo --level 3 --seed a_b#",
        "--title",
        r"R&D \input{x} 100% 線",
    )
    for name in ("w", "w-key"):
        subprocess.run(["pdflatex", "-halt-on-error", "-interaction=batchmode", name], check=True)
        assert "Overfull" not in Path(f"{name}.log").read_text("latin-1")


def test_nothing_is_overwritten_unless_forced(capsys):
    Path("w-key.tex").write_text("mine")
    assert worksheet("w.tex --topics modal --seed 1") == 1
    assert files() == {"w-key.tex": "mine"} and "--force" in capsys.readouterr().err
    assert worksheet("w.tex --topics modal --seed 1 --force") == 0
    first = files()
    worksheet("w.tex --topics modal --seed 1 --force")
    assert files() == first and first["w-key.tex"] != "mine"


def test_a_fresh_seed_is_printed_and_gives_the_sheet_again(capsys):
    worksheet("a.tex --topics modal")
    seed = capsys.readouterr().out.split()[-1].rstrip(".")
    worksheet(f"b.tex --topics modal --seed {seed}")
    assert files()["a.tex"] == files()["b.tex"]


def test_variants_with_a_progress_bar(capsys):
    worksheet("exam.tex --topics controllable --variants 3 --seed 1")
    assert sorted(files()) == [
        *(f"exam-key/exam-00{k}-key.tex" for k in (1, 2, 3)),
        *(f"exam/exam-00{k}.tex" for k in (1, 2, 3)),
    ]
    assert "3/3" in capsys.readouterr().err and "Variant 2" in files()["exam/exam-002.tex"]


def test_three_hundred_variants_all_differ_even_with_one_problem():
    names = [f"{k:03}" for k in range(1, 301)]
    drawn = list(draw_sheets(["phase-variable"], 1, "1", 1, names))
    assert len({sheet[0].given for sheet in drawn}) == 300
    assert list(draw_sheets(["phase-variable"], 1, "1", 1, names[:100])) == drawn[:100]
    # Keys in use depend on how a sheet's seeds are made.
    assert [drawn[0][0].seed, sum("r" in sheet[0].seed for sheet in drawn) > 0] == ["1-001", True]


def test_no_problem_repeats_on_a_sheet():
    (sheet,) = draw_sheets(["phase-variable"], 1, "1", 100, [""])
    assert len({problem.given for problem in sheet}) == 100
    assert [problem.seed for problem in sheet[:2]] == ["1", "1.2"]


def test_a_list_of_students():
    Path("class").write_text("\ufeffÅsa Ek\n\n../up\n", "utf-8")
    worksheet("w.ipynb --topics modal --students class --seed 1")
    assert {name for name in files() if "key" not in name} == {"w/w-Åsa-Ek.ipynb", "w/w-up.ipynb"}


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("w.pdf", ".ipynb or .tex"),
        ("w.tex --topics diagnal", "Did you mean"),
        ("w.tex --variants 0", "from 1"),
        ("w.tex --count 0", "from 1"),
        ("w.tex --variants 9000", "limit"),
        ("none/w.tex", "no folder"),
        ("w.tex --students missing", "missing"),
        ("w.tex --students twins", "share"),
        ("w.tex --notation colour=red", "NAME=VALUE"),
    ],
)
def test_bad_input_writes_nothing(line, words, capsys):
    Path("twins").write_text("Ann Lee\nann-lee\n")
    assert worksheet(line) == 1
    assert words in capsys.readouterr().err and not files()


def test_the_list_of_topics(capsys):
    worksheet("--list")
    assert tuple(line.split()[0] for line in capsys.readouterr().out.splitlines()) == st.TOPICS
