"""Results on standard output; warnings and progress on standard error.

Everything is printed as `Text`, so that no name from a user's file is read as markup.
"""

import json
import re
import shutil
import sys
import textwrap
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

_CONTROL_CODES = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]")


def plain(text: str, style: str = "") -> Text:
    """Text that neither rich nor the terminal takes for a command."""
    return Text(_CONTROL_CODES.sub(" ", text), style)


def say(text: str = "", style: str = "") -> None:
    Console().print(plain(text, style), soft_wrap=True)


def tell(text: str, style: str = "") -> None:
    """A line on standard error, which leaves standard output to the result."""
    Console(stderr=True).print(plain(text, style), soft_wrap=True)


def warn(text: str) -> None:
    tell(f"Warning: {text}", style="yellow")


def print_paragraph(text: str, style: str = "", indent: str = "") -> None:
    """Broken between words in a terminal, and left on one line for a file or a program."""
    if sys.stdout.isatty():
        width = min(shutil.get_terminal_size().columns, 100)
        text = textwrap.fill(text, width, subsequent_indent=indent, break_on_hyphens=False)
    say(text, style)


def print_points(texts: Iterable[str]) -> None:
    for text in texts:
        print_paragraph(f"- {text}", indent="  ")


def print_json(result: Mapping[str, object]) -> None:
    print(json.dumps(result, indent=2, allow_nan=False))


def print_table(headings: Sequence[str], rows: Iterable[Sequence[str]], texts: int = 1) -> None:
    """The first `texts` columns are words; the others are numbers, aligned to the right."""
    table = Table(box=box.SIMPLE_HEAD, show_header=any(headings), show_edge=False, pad_edge=False)
    for column, heading in enumerate(headings):
        table.add_column(
            plain(heading), justify="left" if column < texts else "right", overflow="fold"
        )
    for row in rows:
        table.add_row(*map(plain, row))
    Console().print(table)


@contextmanager
def progress_bar(label: str) -> Iterator[Callable[[float], None]]:
    """Gives a function to call with the share that is done. Only a terminal shows the bar."""
    from rich.progress import (
        BarColumn,
        Progress,
        TaskProgressColumn,
        TextColumn,
        TimeRemainingColumn,
    )

    console = Console(stderr=True)
    columns = (
        TextColumn("{task.description}", markup=False),
        BarColumn(),
        TaskProgressColumn(),
        TimeRemainingColumn(),
    )
    with Progress(
        *columns,
        console=console,
        transient=True,
        redirect_stdout=False,
        disable=not console.is_terminal,
    ) as bar:
        task = bar.add_task(label, total=1)
        yield lambda share: bar.update(task, completed=share)
