"""The links that open a copy of the course on Binder or on a JupyterHub."""

import re
from dataclasses import dataclass
from urllib.parse import SplitResult, quote, unquote, urlencode, urlsplit

from ..errors import InputError

BINDER = "https://mybinder.org"
_EXAMPLE = "such as https://github.com/OWNER/REPOSITORY"


@dataclass(frozen=True)
class Repository:
    """A public git repository, and the branch, tag or commit to use (None for its default)."""

    url: str
    ref: str | None = None

    @property
    def name(self) -> str:
        return unquote(self.url.rpartition("/")[2]).removesuffix(".git")


def read_repository(text: str, ref: str | None = None) -> Repository:
    """Read a repository's address, as a browser or `git remote -v` shows it.

    >>> read_repository("git@github.com:OWNER/course.git")
    Repository(url='https://github.com/OWNER/course', ref=None)
    """
    # Students have no key, so an SSH address is given as the public one.
    address = re.sub(r"^(?:ssh://)?git@([^:/]+)(?::\d+/|[:/])", r"https://\1/", text.strip())
    if re.match(r"(www\.)?git(hub|lab)\.com/", address):
        address = f"https://{address}"
    parts = _split(address, ("https", "http", "git"), f"a repository's address, {_EXAMPLE}")
    host, path, shown_ref = parts.netloc.lower(), parts.path.strip("/"), None
    if forge := re.fullmatch(r"(?:www\.)?(git(?:hub|lab)\.com)", host):
        host = forge[1]
        shape = r"([^/]+/[^/]+?)" if host == "github.com" else r"([^/]+(?:/(?!-/)[^/]+?)+?)"
        tree = "tree" if host == "github.com" else "-/tree"
        found = re.fullmatch(rf"{shape}(?:\.git)?(?:/{tree}/(.+))?", path)
        path, shown_ref = found.groups() if found else ("", None)
    if not path:
        raise InputError(f"{text!r} is not a repository's front page. Give that, {_EXAMPLE}.")
    return Repository(f"{parts.scheme}://{host}/{path}", ref or (shown_ref and unquote(shown_ref)))


def binder_link(repository: Repository, route: str) -> str:
    """Give the link that starts the repository on Binder, at a route such as lab/tree/PATH.

    >>> binder_link(read_repository("https://github.com/OWNER/course"), "lab/tree/a.ipynb")
    'https://mybinder.org/v2/gh/OWNER/course/HEAD?urlpath=lab/tree/a.ipynb'
    """
    parts = urlsplit(repository.url)
    if parts.netloc == "github.com":
        source = f"gh{quote(parts.path)}"
    elif parts.netloc == "gitlab.com":
        source = f"gl/{quote(parts.path[1:], safe='')}"
    else:
        source = f"git/{quote(repository.url, safe='')}"
    return f"{BINDER}/v2/{source}/{quote(repository.ref or 'HEAD', safe='')}?urlpath={quote(route)}"


def binder_badge(link: str) -> str:
    """Give the Markdown for a "launch binder" button."""
    return f"[![Binder]({BINDER}/badge_logo.svg)]({link})"


def nbgitpuller_link(repository: Repository, path: str, hub: str) -> str:
    """Give the link that copies the repository to a student's folder on a hub, and opens a file."""
    parts = _split(hub, ("https", "http"), "a JupyterHub's address, starting with https://")
    prefix = re.sub(r"/(hub|user)(/.*)?$", "", parts.path.rstrip("/"))
    query = {
        "repo": repository.url,
        "targetPath": repository.name,
        "urlpath": f"lab/tree/{repository.name}/{path}",
    }
    if repository.ref not in (None, "HEAD"):
        query["branch"] = str(repository.ref)
    return f"{parts.scheme}://{parts.netloc}{prefix}/hub/user-redirect/git-pull?{urlencode(query)}"


def _split(address: str, schemes: tuple[str, ...], wanted: str) -> SplitResult:
    try:
        parts = urlsplit(address)
    except ValueError:
        parts = urlsplit("")
    if "@" in parts.netloc:
        raise InputError(
            "The address holds a user name or a password, which the links would publish. "
            "Give it without the part up to the @."
        )
    if parts.scheme not in schemes or not parts.hostname or re.search(r"\s", address):
        raise InputError(f"Cannot read {address!r}. Give {wanted}.")
    return parts
