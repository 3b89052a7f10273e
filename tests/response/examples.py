"""Networks, diseases and line lists for the tests of the day model."""

from datetime import date

import numpy as np

from plci_core.formats.cases.line_list import Case, LineList
from plci_core.network.groupings import Grouping
from plci_core.network.network import Network
from plci_core.network.records import Immunisation, PersonRecord
from plci_core.response.advice.advice import advice_for
from plci_core.response.assumptions import Assumptions
from plci_core.response.engine.start import FirstCases
from plci_core.response.model import Model
from plci_core.response.playbook import Playbook
from plci_core.response.population import as_network
from plci_core.response.simulation import Simulator
from plci_core.response.situation import Situation

DISEASE = {"r": 2.5, "incubation": 4, "incubation_sd": 1.5, "before": 2, "after": 4, "noticed": 0.6}


def roster(people=240, size=24, households=120, **more):
    """Person P7 is in class C0 and household 7. Two classes make a year."""
    person = np.arange(people)
    groupings = [Grouping.of("year", [f"Y{at // (2 * size)}" for at in person])]
    if households:
        groupings.append(Grouping.of("household", [str(at % households) for at in person]))
    return Network.of(
        [f"P{at}" for at in person],
        person // size,
        [f"C{at}" for at in range(-(-people // size))],
        community_kind="class",
        groupings=groupings,
        household_column="household" if households else "",
        **more,
    )


def model_of(network, **changes):
    return Model.of(as_network(network), Assumptions(disease="custom", **DISEASE | changes))


def simulated(network, playbooks, runs, initial=3, seed=1, **changes):
    simulate = Simulator(model_of(network, **changes), FirstCases(initial), seed)
    return simulate([Playbook.parse(text) for text in playbooks], range(runs))


def line_list(*cases):
    """Each case is (id, group, onset) or (id, group, onset, reported), in day numbers."""
    return LineList(tuple(Case(*case) for case in cases), dated=False, rows=len(cases))


def nov(day):
    """A day of November 2026, whose 9th is a Monday. Later numbers run on into December."""
    return date(2026, 11, 1).toordinal() + day - 1


def iso(day):
    return date.fromordinal(nov(day)).isoformat()


def dated(*cases):
    return LineList(tuple(cases), dated=True, rows=len(cases))


def record(doses, *days, role="pupil", **more):
    """With so many doses of every vaccine, or with None, an unknown record."""
    against = ("measles", "mumps", "chickenpox", "pertussis")
    return PersonRecord(role=role, immunisations=(Immunisation(against, doses, days),), **more)


def school(**records):
    """96 pupils in 4 classes, with two doses unless set. P0 lives with P48, P1 with P49."""
    everyone = [records.get(f"P{at}", record(2)) for at in range(96)]
    return roster(96, 24, 48, records=everyone)


def care_home():
    """Residents R0 to R59 in three wings. Staff S0 to S3 work in all, and S16 to S19 in none."""
    wings = ("Ash", "Birch", "Cedar")
    posts = [wings if at < 4 else () if at >= 16 else (wings[at % 3],) for at in range(20)]
    return Network.of(
        [*(f"R{at}" for at in range(60)), *(f"S{at}" for at in range(20))],
        [
            *(at % 3 for at in range(60)),
            *(wings.index(*one) if len(one) == 1 else 3 for one in posts),
        ],
        [*wings, "Staff"],
        community_kind="wing",
        records=[PersonRecord(role="resident")] * 60
        + [PersonRecord(role="staff", works_in=one) for one in posts],
    )


def advised(
    network, disease, cases, today, guidance="us", playbook="guidance", measures=(), **more
):
    """The lists of a day of November, without any simulation."""
    assumptions = Assumptions(disease=disease, **more)
    situation = Situation.of(network, dated(*cases), assumptions, iso(today), measures, guidance)
    return advice_for(situation, Playbook.parse(playbook))


def last_days(advice):
    """Each listed person's last day away, as a day of November."""
    return {row.id: row.until_day - nov(0) for row in advice.stay_home}


def actions_of(advice, kind):
    return [action for action in advice.actions if action.kind == kind]
