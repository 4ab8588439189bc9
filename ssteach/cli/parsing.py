"""Telling our arguments from the options that go on to JupyterLab or Voilà."""

import argparse
from typing import TypeAlias

Commands: TypeAlias = "argparse._SubParsersAction[argparse.ArgumentParser]"

# The options of JupyterLab and Voilà that take no value. Any other takes the word after it.
SWITCHES = frozenset(
    [
        "--allow-root",
        "--autoreload",
        "--classic-tree",
        "--collaborative",
        "--core-mode",
        "--custom-css",
        "--debug",
        "--dev-mode",
        "--expose-app-in-browser",
        "--extensions-in-dev-mode",
        "--generate-config",
        "--no-browser",
        "--no-script",
        "--script",
        "--show-config",
        "--show-config-json",
        "--show-margins",
        "--skip-dev-build",
        "--splice-source",
        "--token",
        "--watch",
        "-y",
    ]
)


def split_options(words: list[str]) -> tuple[list[str], list[str]]:
    """Part a command's own arguments from the options to pass on, in whatever order they come.

    >>> split_options(["--port", "9000", "--no-browser", "week1"])
    (['week1'], ['--port', '9000', '--no-browser'])
    """
    own: list[str] = []
    options: list[str] = []
    wants_value = False
    for word in words:
        is_option = word.startswith("-")
        if word in ("-h", "--help") or not (is_option or wants_value):
            own.append(word)
        else:
            options.append(word)
        wants_value = is_option and "=" not in word and word not in SWITCHES | {"-h", "--help"}
    return own, options
