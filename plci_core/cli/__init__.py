"""The `plci` command. A new command is a line in `COMMANDS`, and a module and function of its name.

Only the command that is asked for is imported, so none pays for another's libraries.
"""

import gc
import io
import os
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, nullcontext
from importlib import import_module
from typing import Annotated, NoReturn

import typer

from plci_core import __version__
from plci_core.base.errors import PlciError
from plci_core.cli.output import tell

COMMANDS = {
    "inspect": "Show what is in a network or a list of cases, and what was assumed in reading it.",
    "prepare": "Choose a playbook before there are cases: who stays home, and when to close.",
    "respond": "From today's cases to a forecast, and to who stays home until when.",
    "replay": "Forecast from each earlier date, and set the result beside what came.",
    "drill": "Make up a list of cases to practise on.",
    "regions": "Forecast many places from their counts, and plan which places and routes to limit.",
    "guidance": "Show the public guidance that is applied, or write a copy to edit.",
    "generate": "Make a random network of people in communities, and write it to a file.",
    "plan": "Say which contacts and travel links to limit now, given the cases just detected.",
    "run": "Compare methods over many outbreaks, with the same first cases and the same luck.",
    "experiment": "Repeat one of the paper's experiments on any network, and check its claims.",
}

BAD_INPUT = 2


def main(arguments: Sequence[str] | None = None) -> NoReturn:
    """Run a command and exit: with 0, with 2 on bad input, or with 130 on Ctrl-C."""
    for stream in (sys.stdout, sys.stderr):
        # A pipe on Windows has no α, and a name in any script must not end the command.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    try:
        with _quick_imports() if arguments is None else nullcontext():
            application = _application(sys.argv[1:] if arguments is None else arguments)
        application(args=arguments, prog_name="plci")
    except PlciError as error:
        _refuse(str(error))
    except OSError as error:
        _refuse(f"{error.filename}: {error.strerror}." if error.filename else str(error))
    except MemoryError:
        _refuse("This needs more memory than the computer has free.")
    except SystemExit as stop:
        if stop.code == 130:
            tell("Stopped.")
        raise
    sys.exit(0)


@contextmanager
def _quick_imports() -> Iterator[None]:
    """For a process of our own. What is imported lives to the end, so the collector may skip it."""
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")  # or it scans every package
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.enable()


def _refuse(message: str) -> NoReturn:
    tell(f"Error: {message}", style="red")
    sys.exit(BAD_INPUT)


def _application(arguments: Sequence[str]) -> typer.Typer:
    application = typer.Typer(
        callback=_plci,
        no_args_is_help=True,
        add_completion=False,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["--help", "-h"]},
    )
    asked = next((word for word in arguments if not word.startswith("-")), None)
    for name, about in COMMANDS.items():
        application.command(name, help=about)(_loaded(name) if name == asked else lambda: None)
    return application


def _loaded(name: str) -> Callable[..., None]:
    from plci_core.cli.flags import with_settings_flags

    return with_settings_flags(getattr(import_module(f"{__name__}.{name}"), name))


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"plci {__version__}")
        raise typer.Exit


def _plci(
    version: Annotated[
        bool,
        typer.Option(
            "--version",
            metavar="",
            help="Show the version.",
            callback=_print_version,
            is_eager=True,
        ),
    ] = False,
) -> None:
    """Which contacts and travel links to limit in an outbreak, how tightly, and at what cost."""
