"""`ssteach links`: print the links that open an instructor's own copy of the course."""

import argparse

from ..server.addresses import binder_badge, binder_link, nbgitpuller_link, read_repository
from ..server.lessons import FIRST_PAGE, find_lesson
from .parsing import Commands

UNKNOWN_HUB = "https://YOUR-HUB"


def register(commands: Commands) -> None:
    parser = commands.add_parser(
        "links",
        help="print the Binder and JupyterHub links for your copy of the course",
        description="Print the Binder badge, and the Binder, Voila and nbgitpuller links, "
        "for a public copy of this project. Nothing is fetched.",
    )
    parser.add_argument("repository", metavar="REPO_URL", help="your copy's public address")
    parser.add_argument(
        "--lesson",
        help="what the links open: a lesson's number or name, or a notebook's path in the "
        "repository (default: the first page)",
    )
    parser.add_argument("--ref", help="a branch or tag (default: the repository's default branch)")
    parser.add_argument("--hub", metavar="HUB_URL", help="your JupyterHub's address")
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    repository = read_repository(arguments.repository, arguments.ref)
    path = _path_in_repository(arguments.lesson or FIRST_PAGE)
    lab = binder_link(repository, f"lab/tree/{path}")
    hint = "" if arguments.hub else " (put in your hub's address, or give --hub)"
    links = {
        "Binder badge, for a README": binder_badge(lab),
        "Binder, in JupyterLab": lab,
        "Binder, in Voilà with the code hidden": binder_link(repository, f"voila/render/{path}"),
        f"JupyterHub, with nbgitpuller{hint}": nbgitpuller_link(
            repository, path, arguments.hub or UNKNOWN_HUB
        ),
    }
    print("\n\n".join(f"{title}:\n{link}" for title, link in links.items()))
    return 0


def _path_in_repository(lesson: str) -> str:
    # The instructor's copy may have notebooks that this installation does not.
    path = lesson.replace("\\", "/").removeprefix("./")
    if not path.endswith(".ipynb"):
        path = find_lesson(lesson).name
    return path if "/" in path else f"notebooks/{path}"
