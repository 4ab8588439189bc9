import io

import pytest

import ssteach as st
from ssteach.cli.main import main

G = "(s+5)/(s^3+2s^2+4s+3)"


@pytest.fixture
def realize(capsys):
    def run(*words):
        status = main(["realize", *map(str, words)])
        return (status, *capsys.readouterr())

    return run


@pytest.mark.parametrize(
    ("words", "model"),
    [
        ([G], st.ss("[0 1 0; 0 0 1; -3 -4 -2]", [0, 0, 1], [5, 1, 0])),
        (["--form", "OCF", "-1/(s+2)"], st.ss([[-2]], [-1], [1])),
        (["y' + 2y = 3u", "--form", "phase-variable"], st.ss([[-2]], [3], [1])),
        (["1/(z-0.5)", "--dt", "0.1"], st.ss([[0.5]], [1], [1], dt=0.1)),
        (["A=[-2]; B=[3]; C=[1]; D=[0]"], st.ss([[-2]], [1], [3])),
        (
            ["1/(s^2+k)", "--form", "modal", "--near", "k=1"],
            st.realize("1/(s^2+k)", "modal", {"k": 1}),
        ),
    ],
)
def test_it_prints_a_model_that_reads_back(realize, words, model):
    status, out, err = realize(*words)
    assert (status, err) == (0, "") and st.ss(out) == model


def test_it_reads_standard_input_and_elides_nothing(realize, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.StringIO("1/(s+1)^30\n"))
    assert st.ss(realize("-")[1]) == st.realize("1/(s+1)^30")


def test_steps_latex_and_matlab(realize):
    model = st.realize(G)
    assert realize(G, "--steps")[1] == f"{st.derive(G)}\n\n{model}\n"
    assert realize(G, "--latex")[1] == st.latex(model) + "\n"
    assert realize(G, "--latex", "--steps")[1].startswith(r"\documentclass")
    code = st.to_matlab(model).rstrip()
    assert realize(G, "--matlab")[1] == code + "\n"
    comments, _ = realize(G, "--matlab", "--steps")[1].split(code)
    assert "Check the result" in comments and {line[0] for line in comments.splitlines()} == {"%"}


def test_it_saves_the_diagram(realize, tmp_path):
    assert realize(G, "--form", "modal", "--diagram", tmp_path / "g.svg")[0] == 0
    assert (tmp_path / "g.svg").read_text("utf-8") == st.diagram(
        st.realize(G, "modal"), "modal"
    ).svg


@pytest.mark.parametrize(
    ("words", "says"),
    [
        (["1/(s+"], "bracket"),
        (["s^2/s"], "improper"),
        ([G, "--form", "jordon"], "jordan"),
        ([G, "--near", "k"], "NAME=VALUE"),
        ([G, "--diagram", "g.bmp"], ".svg"),
        ([G, "--diagram", "missing/g.svg"], "no folder"),
    ],
)
def test_bad_input_gives_only_an_error(realize, words, says, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    status, out, err = realize(*words)
    assert (status, out) == (1, "") and says in err
    assert not list(tmp_path.iterdir())
