import re
from pathlib import Path
from urllib.parse import parse_qs, urlsplit

import pytest

from ssteach.cli.main import main

ROOT = Path(__file__).parents[2]
FIRST_PAGE = "notebooks/index.ipynb"


@pytest.fixture
def links(capsys):
    def run(*words):
        assert main(["links", *words]) == 0
        return capsys.readouterr().out.splitlines()[1::3]

    return run


@pytest.mark.parametrize(
    ("address", "source"),
    [
        ("https://github.com/uni/course", "gh/uni/course/HEAD"),
        ("https://github.com/uni/course.git", "gh/uni/course/HEAD"),
        ("https://www.GitHub.com/uni/course/?tab=readme#top", "gh/uni/course/HEAD"),
        ("github.com/uni/course.v2", "gh/uni/course.v2/HEAD"),
        ("git@github.com:uni/course.git", "gh/uni/course/HEAD"),
        ("ssh://git@github.com/uni/course.git", "gh/uni/course/HEAD"),
        ("https://github.com/uni/course/tree/2027/spring", "gh/uni/course/2027%2Fspring"),
        ("https://gitlab.com/uni/eng/course.git", "gl/uni%2Feng%2Fcourse/HEAD"),
        ("https://gitlab.com/uni/course/-/tree/spring", "gl/uni%2Fcourse/spring"),
        ("https://git.example.edu/a/b.git", "git/https%3A%2F%2Fgit.example.edu%2Fa%2Fb.git/HEAD"),
    ],
)
def test_binder_links(address, source, links):
    badge, lab, voila, _ = links(address)
    assert lab == f"https://mybinder.org/v2/{source}?urlpath=lab/tree/{FIRST_PAGE}"
    assert voila == f"https://mybinder.org/v2/{source}?urlpath=voila/render/{FIRST_PAGE}"
    assert badge == f"[![Binder](https://mybinder.org/badge_logo.svg)]({lab})"


@pytest.mark.parametrize("tail", ["", "/", "/hub/login", "/user/lecturer/lab"])
def test_the_nbgitpuller_link_opens_the_folder_that_it_fills(tail, links):
    hub = f"https://example.edu/jupyter{tail}"
    link = links("https://github.com/uni/course.git", "--hub", hub, "--ref", "spring")[-1]
    assert link.startswith("https://example.edu/jupyter/hub/user-redirect/git-pull?")
    assert parse_qs(urlsplit(link).query) == {
        "repo": ["https://github.com/uni/course"],
        "branch": ["spring"],
        "targetPath": ["course"],
        "urlpath": [f"lab/tree/course/{FIRST_PAGE}"],
    }


def test_no_hub_and_no_branch_are_invented(links):
    link = urlsplit(links("https://github.com/uni/course")[-1])
    assert link.netloc == "YOUR-HUB"
    assert "branch" not in parse_qs(link.query)


@pytest.mark.parametrize(("options", "name"), [([], "index"), (["--lesson", "1"], "01-")])
def test_the_links_open_a_file_of_the_repository(options, name, links):
    path = re.search("lab/tree/(.*)", links("https://github.com/uni/course", *options)[1])[1]
    assert path.startswith(f"notebooks/{name}")
    assert (ROOT / path).is_file()


def test_a_notebook_of_ones_own_is_quoted(links):
    badge = links("https://github.com/uni/course", "--lesson", "extra/R&D (1).ipynb")[0]
    assert badge.endswith("?urlpath=lab/tree/extra/R%26D%20%281%29.ipynb)")


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ([""], "Cannot read"),
        (["course"], "Cannot read"),
        (["file:///home/me/course"], "Cannot read"),
        (["https://[oops/a"], "Cannot read"),
        (["https://github.com/uni/my course"], "Cannot read"),
        (["https://github.com/uni"], "front page"),
        (["https://example.edu"], "front page"),
        (["https://github.com/uni/course/blob/main/README.md"], "front page"),
        (["https://me:hunter2@github.com/uni/course"], "password"),
        (["https://github.com/uni/course", "--hub", "example.edu"], "JupyterHub's address"),
        (["https://github.com/uni/course", "--lesson", "99"], "no notebook or lesson"),
    ],
)
def test_bad_input_prints_no_link(words, cause, capsys):
    assert main(["links", *words]) == 1
    printed = capsys.readouterr()
    assert printed.out == ""
    assert cause in printed.err
    assert "hunter2" not in printed.err
