"""Fixtures that give a `harness.Site`: `lab`, `notebook7`, `voila`, or `frontend` for all."""

from contextlib import ExitStack
from functools import cache

import pytest

from tests.browser.harness import CHROMIUM, NO_CHROMIUM, Site, chromium


# While Playwright runs, its event loop blocks other asyncio code, so it ends with each module.
@pytest.fixture(scope="module")
def browser():
    if not CHROMIUM:
        pytest.skip(NO_CHROMIUM)
    with chromium() as context:
        yield context


@pytest.fixture(scope="session")
def site_of(tmp_path_factory):
    """Start each front end's server once, when it is first needed."""
    with ExitStack() as stack:
        yield cache(lambda name: stack.enter_context(Site(name, tmp_path_factory.mktemp(name))))


@pytest.fixture
def lab(browser, site_of):
    with site_of("lab").visit(browser) as site:
        yield site


@pytest.fixture
def notebook7(browser, site_of):
    with site_of("notebook").visit(browser) as site:
        yield site


@pytest.fixture
def voila(browser, site_of):
    with site_of("voila").visit(browser) as site:
        yield site


@pytest.fixture(params=["lab", "notebook7", "voila"])
def frontend(request):
    return request.getfixturevalue(request.param)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if item.path.parent.name == "browser":
            item.add_marker("browser")
