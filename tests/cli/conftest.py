import json
from dataclasses import dataclass

import pytest

from plci_core.cli import main


@dataclass
class Result:
    code: int
    out: str
    err: str

    @property
    def json(self):
        assert self.code == 0, self.err
        return json.loads(self.out)


@pytest.fixture
def plci(capsys, tmp_path, monkeypatch):
    """Runs a command line in an empty folder. A traceback would fail the test."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLUMNS", "120")
    monkeypatch.delenv("FORCE_COLOR", raising=False)

    def run(words, *more):
        with pytest.raises(SystemExit) as stop:
            main([*words.split(), *map(str, more)])
        return Result(stop.value.code, *capsys.readouterr())

    return run


@pytest.fixture
def village(tmp_path):
    """Two files whose names for people and places look like markup and formulas."""
    (tmp_path / "contacts.csv").write_text(
        "source,target,weight\nAnn,[/red]Bo,0.9\n[/red]Bo,=1+1,0.5\n=1+1,Di,0.4\nEd,Flo,0.3\n"
        "Di,Ed,0.2\n"
    )
    (tmp_path / "people.csv").write_text(
        "id,community\nAnn,[bold]Up\n[/red]Bo,[bold]Up\n=1+1,[bold]Up\nDi,[bold]Up\n"
        "Ed,:smile:\nFlo,:smile:\n"
    )
    return "contacts.csv people.csv"
