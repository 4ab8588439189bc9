"""`ssteach realize`: print a model of a transfer function or an equation."""

import argparse
import re
import sys

import ssteach as st
from ssteach.cli.parsing import Commands
from ssteach.errors import InputError

_EXAMPLES = """examples:
  ssteach realize "(s+5)/(s^3+2s^2+4s+3)" --form modal
  ssteach realize "m y'' + b y' + k y = u" --form phase-variable --steps
  ssteach realize "1/(s^2+2 zeta s+1)" --form modal --near zeta=0.5 --latex
  ssteach realize "z/(z-0.5)" --dt 0.1 --matlab --diagram filter.svg"""


def register(commands: Commands) -> None:
    parser = commands.add_parser(
        "realize",
        help="print a state-space model of a transfer function or an equation",
        description="Print a state-space model of a transfer function or an equation.",
        epilog=_EXAMPLES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    # Otherwise argparse takes "-1/(s+1)" for an option.
    parser._negative_number_matcher = re.compile(r"-[^-]")
    add = parser.add_argument
    add("text", metavar="TEXT", help="the system, in quotes; - reads it from standard input")
    add("--form", default="controllable", help="a form's name (default: controllable)")
    add("--dt", type=float, help="the sample time of a discrete system")
    add(
        "--near",
        action="append",
        default=[],
        metavar="NAME=VALUE",
        help="a typical value for a symbol, where its sign decides the layout; may be repeated",
    )
    add("--steps", action="store_true", help="show the derivation first")
    language = parser.add_mutually_exclusive_group().add_argument
    language("--latex", action="store_true", help="print LaTeX; with --steps, a whole document")
    language("--matlab", action="store_true", help="print MATLAB code")
    add("--diagram", metavar="FILE", help="save the block diagram as .svg, .png, .pdf or .tex")
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    # SymPy is slow to load, and the other commands do not need it.
    from ssteach.derivations.document import latex_document
    from ssteach.systems.building import as_system
    from ssteach.systems.display import to_text

    text = sys.stdin.read() if arguments.text == "-" else arguments.text
    system, near = as_system(text), _typical_values(arguments.near)
    if arguments.dt is not None:
        system = (st.ss if isinstance(system, st.StateSpace) else st.tf)(text, dt=arguments.dt)
    model = st.realize(system, arguments.form, near)
    derivation = st.derive(system, arguments.form, near) if arguments.steps else None
    if arguments.latex:
        output = (
            latex_document(derivation.latex(), derivation.title) if derivation else st.latex(model)
        )
    elif arguments.matlab:
        comments = [f"% {line}".rstrip() for line in str(derivation or "").splitlines()]
        output = "\n".join([*comments, st.to_matlab(model)])
    else:
        output = (f"{derivation}\n\n" if derivation else "") + to_text(model, elide=False)
    # The file comes before the printing, so that a failure leaves only its error.
    if arguments.diagram is not None:
        st.diagram(model, arguments.form).save(arguments.diagram)
    print(output.rstrip())
    return 0


def _typical_values(pairs: list[str]) -> dict[str, str]:
    values = {}
    for pair in pairs:
        name, _, value = (part.strip() for part in pair.partition("="))
        if not (name and value):
            raise InputError(f"--near takes NAME=VALUE, such as zeta=0.5, not {pair!r}.")
        values[name] = value
    return values
