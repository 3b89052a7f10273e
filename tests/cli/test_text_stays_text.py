"""Ids, groups and file names stay text on the screen and in every file of every command."""

from pathlib import Path

import pytest

from tests.hostile_text import CASES, CENSUS, MAPPED, NAME, SCHOOL, check_file

FEW = "--runs 12 --workers 1"
DAYS = f"--disease covid {FEW}"
LIST = f"{NAME} cases.csv"
EXPERIMENT = "--sets 2 --n 3 --gmax 1 --workers 1"


@pytest.mark.parametrize(
    ("command", "files", "suffixes"),
    [
        ("inspect", SCHOOL, "csv xlsx json graphml"),
        ("inspect --people 60", MAPPED, "csv xlsx json graphml"),
        ("plan --initial 2 --method lockdown", SCHOOL, "csv xlsx"),
        ("plan --initial 2 --method lockdown --people 60", CENSUS, "csv xlsx"),
        (f"run --method ninr,lockdown {FEW}", SCHOOL, "html xlsx json csv?"),
        (f"run --method ninr,lockdown {FEW} --people 60", MAPPED, "html xlsx json"),
        (f"run --method ninr,lockdown {FEW} --people 60", CENSUS, "html"),
        (f"experiment 2 {EXPERIMENT}", SCHOOL, "html xlsx json csv?"),
        (f"prepare {DAYS} --playbook close-1", SCHOOL, "html xlsx json? csv?"),
        (f"prepare {DAYS} --playbook apart --people 60", MAPPED, "html xlsx"),
        (f"respond {DAYS} --playbook trace --names --cases", SCHOOL, "html xlsx json csv?"),
        (f"respond {DAYS} --playbook close-1 --cases", SCHOOL, "html"),
        ("replay --disease covid --days 3 --cases", SCHOOL, "html? xlsx? csv?"),
        (f"regions {DAYS} --plan --gmax 0 --initial {NAME}a=40", MAPPED, "html xlsx json csv"),
        ("drill --disease covid", SCHOOL, "csv xlsx json"),
    ],
)  # fmt: skip
def test_every_file(plci, command, files, suffixes):
    """A file with a ? need not name anyone."""
    for name, text in (files | {LIST: CASES}).items():
        Path(name).write_text(text)
    arguments = [LIST, *files] if command.endswith("--cases") else list(files)
    for suffix in suffixes.split():
        out = Path(f"out.{suffix.rstrip('?')}")
        done = plci(command, *arguments, "--out", out)
        assert done.code == 0, done.err
        assert "&lt;" not in done.out
        assert check_file(out.name, out.read_bytes()) or suffix.endswith("?"), suffix
