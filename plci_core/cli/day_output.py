"""What the commands for outbreaks in days print alike."""

import textwrap
from collections.abc import Iterable

from plci_core.cli.output import print_paragraph, print_table, say
from plci_core.network.network import Network
from plci_core.report.response import playbooks


def print_playbooks(choice: playbooks.Result, days: int | None = None) -> None:
    """Only the first figure has its range, so that the table fits a narrow window."""
    rows = {
        name: [title.text, f"{first.text} ({first.detail})", *(cell.text for cell in others)]
        for name, (title, first, *others) in playbooks.playbook_rows(choice).items()
    }
    first, *others = playbooks.playbook_columns(choice, days)
    headings = [textwrap.fill(column, 11) for column in others]
    offered, compared = playbooks.shown_playbooks(choice)
    print_table([first, *headings], [rows[name] for name in offered])
    if compared:
        say()
        print_table([playbooks.FOR_COMPARISON, *headings], [rows[name] for name in compared])
    say()
    print_paragraph(playbooks.playbook_note(choice), style="dim")


def print_notes(network: Network | int, notes: Iterable[str]) -> None:
    """What was assumed in reading, but not of made-up contacts, which this model ignores."""
    read = () if isinstance(network, int) else network.notes
    for note in dict.fromkeys(
        [*(one for one in read if "contacts are made up" not in one), *notes]
    ):
        print_paragraph(f"Note: {note}", indent="  ")
