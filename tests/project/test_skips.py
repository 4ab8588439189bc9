import os
import subprocess
import sys

import pytest


@pytest.mark.parametrize(("ci", "outcome"), [("", "1 skipped"), ("true", "1 error")])
def test_without_chromium_a_browser_test_skips_but_fails_in_ci(ci, outcome, pytestconfig):
    test = "tests/browser/test_hosting.py::test_the_page_reaches_no_other_address"
    result = subprocess.run(
        [sys.executable, "-m", "pytest", "-q", test],
        cwd=pytestconfig.rootpath,
        env=os.environ | {"PATH": "", "CI": ci},
        capture_output=True,
        text=True,
        check=False,
    )
    assert outcome in result.stdout
    assert "no chromium on PATH" in result.stdout
