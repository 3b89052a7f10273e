"""How good the recommended playbooks are, on runs that had no part in choosing them."""

import gzip
from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from pathlib import Path
from typing import Any

import numpy as np

from benchmarks.days_size import roster
from benchmarks.measuring import SEED, heading, real_data, row, verdict
from plci_core.base.statistics import Estimate, paired_ratio
from plci_core.disease.guidance.guidance import shipped
from plci_core.formats.options import ReadOptions
from plci_core.formats.reading import read_files, read_network
from plci_core.formats.tables.sources import SourceFile
from plci_core.network.network import Network
from plci_core.response.assumptions import Assumptions
from plci_core.response.engine.start import FirstCases
from plci_core.response.model import Model
from plci_core.response.playbook import STANDARD, Playbook
from plci_core.response.prepare import USUAL_FIRST_CASES, prepare
from plci_core.response.simulation import Simulator

DISEASES: dict[str, dict[str, Any]] = {"flu": {"r": 2}, "covid": {}}
WORTHS = (3, 10, 30)
RUNS = 1000
PUBLIC = {
    "primary school": ("sociopatterns/primaryschool.csv.gz",),
    "hospital": ("sociopatterns/hospital_lyon_contacts.dat.gz",),
    "workplace": ("sociopatterns/tij_InVS.dat", "sociopatterns/workplace_InVS_metadata.txt"),
    "paper-sn1": ("paper-sn1/SocialNetwork1.dat", "paper-sn1/SocialNetwork1_Community.dat"),
}


def playbooks(quick: bool) -> None:
    """Each cell has the search that adds to the guidance, and then the unbounded one."""
    heading("Network", "Disease", *(f"Worth {worth}" for worth in WORTHS))
    ratios: dict[str, list[Estimate]] = {"us": [], "none": []}
    for (name, network), disease in product(_networks(quick), DISEASES):
        simulate = _fresh(network, disease)
        standard, cells = simulate(list(STANDARD.values()), range(RUNS)), []
        for worth in WORTHS:
            best = int(standard.score(worth).mean(axis=1).argmin())
            for guidance, found in ratios.items():
                chosen = simulate([_recommended(network, disease, worth, guidance)], range(RUNS))
                ratio = paired_ratio(chosen.score(worth)[0], standard.score(worth)[best])
                assert ratio is not None
                found.append(ratio)
            cells.append("; ".join(f"{found[-1].mean:.2f}" for found in ratios.values()))
        row(name, disease, *cells)
    for guidance, found in ratios.items():
        mean = float(np.exp(np.mean([np.log(ratio.mean) for ratio in found])))
        worse = sum((ratio.low or 0) > 1 + 1e-9 for ratio in found)
        level = sum((ratio.high or 1) > 1 - 1e-9 for ratio in found) - worse
        verdict(
            f"a geometric mean of at most 0.90, guidance {guidance}", f"{mean:.3f}", mean <= 0.9
        )
        measured = f"{worse} of {len(found)}, and {level} gain nothing"
        verdict(f"no cell worse beyond noise, guidance {guidance}", measured, not worse)


def next_day(quick: bool) -> None:
    """A playbook chosen on the school's first day of contacts, lived on its second."""
    log = real_data("sociopatterns/primaryschool.csv.gz")
    if not log:
        return
    first, second = _school_days(log[0])
    heading("Disease", "Worth", "Infected: predicted", "lived", "Score ÷ best standard, day 2")
    for disease, worth in product(DISEASES, WORTHS[1:2] if quick else WORTHS):
        chosen = _recommended(first, disease, worth)
        predicted = _fresh(first, disease)([chosen], range(RUNS))
        lived = _fresh(second, disease, traced_on=first)([chosen, *STANDARD.values()], range(RUNS))
        scores = lived.score(worth).mean(axis=1)
        infected = (f"{totals.infected[0].mean():.1f}" for totals in (predicted, lived))
        row(disease, worth, *infected, f"{scores[0] / scores[1:].min():.2f}")


def _networks(quick: bool) -> Iterator[tuple[str, Network]]:
    for name, files in list(PUBLIC.items())[: 0 if quick else None]:
        if paths := real_data(*files):
            yield name, read_network(*paths)
    yield "roster of 600", replace(roster(600), groupings=(), household_column="")


def _recommended(network: Network, disease: str, worth: float, guidance: str = "us") -> Playbook:
    found = prepare(
        network, disease, guidance=guidance, worth=worth, seed=SEED, runs=2, **DISEASES[disease]
    )
    return Playbook.parse(found.recommended)


def _fresh(network: Network, disease: str, traced_on: Network | None = None) -> Simulator:
    """With `traced_on`, the contacts that are traced are that network's, not those that spread."""
    assumptions = Assumptions.of(disease, DISEASES[disease])
    model = Model.of(network, assumptions, shipped("us"))
    if traced_on:
        model.mixing.contacts = Model.of(traced_on, assumptions).mixing.contacts
    return Simulator(model, FirstCases(USUAL_FIRST_CASES), SEED + 1)


def _school_days(log: Path) -> list[Network]:
    """The log split at its longest pause, with the same people on both days."""
    lines = gzip.decompress(log.read_bytes()).decode().splitlines()
    night = 1 + int(np.diff([int(line.split()[0]) for line in lines]).argmax())
    people = SourceFile.load(log.with_name("primaryschool_metadata.txt"))
    days = [
        read_files(
            [SourceFile("day.tsv", "\n".join(day).encode()), people], ReadOptions(cross="keep")
        ).network
        for day in (lines[:night], lines[night:])
    ]
    assert days[0].ids.tolist() == days[1].ids.tolist()
    return days
