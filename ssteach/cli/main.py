"""The `ssteach` command: reads the arguments, runs a subcommand, and reports errors in one line."""

import argparse
import io
import os
import sys
from collections.abc import Sequence

from .. import __version__
from ..errors import SsteachError
from . import lab, links, present, realize, worksheet
from .parsing import split_options

COMMANDS = (lab, present, realize, worksheet, links)
PASS_OPTIONS_ON = ("lab", "present")
INTERRUPTED = 130


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command, and give its exit status."""
    _write_unicode()
    try:
        arguments = parse(list(sys.argv[1:] if argv is None else argv))
        status: int = arguments.run(arguments)
        sys.stdout.flush()
    except BrokenPipeError:
        # The reader, such as `head`, has had enough. Python would complain again as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    except (SsteachError, OSError) as error:
        print(f"ssteach: {_sentence(error)}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return INTERRUPTED
    return status


def parse(words: list[str]) -> argparse.Namespace:
    """Read the command line. With no subcommand it means `lab`."""
    if not words or (words[0].startswith("-") and words[0] not in ("-h", "--help", "--version")):
        words = ["lab", *words]
    if words[0] not in PASS_OPTIONS_ON:
        return _parser().parse_args(words)
    if "--version" in words:
        return _parser().parse_args(["--version"])
    own, options = split_options(words)
    arguments = _parser().parse_args(own)
    arguments.options = options
    return arguments


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="ssteach",
        description="Teach how transfer functions and state-space models turn into each other.",
        epilog="With no command, it runs lab. 'ssteach COMMAND --help' says more about each.",
    )
    parser.add_argument("--version", action="version", version=f"ssteach {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for command in COMMANDS:
        command.register(commands)
    return parser


def _sentence(error: Exception) -> str:
    if isinstance(error, OSError) and error.strerror:
        place = f": {error.filename}" if error.filename else ""
        return f"{error.strerror}{place}"
    return str(error)


def _write_unicode() -> None:
    # Redirected output on Windows is in a code page that has no Greek letters.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
