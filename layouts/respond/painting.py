"""The network's colours: who is ill and who stays away, today or on each day of an outbreak."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

import numpy as np

from layouts.components.canvas import Drawing, Paint
from plci_core.base.arrays import Ints, Mask
from plci_core.base.words import counted
from plci_core.network.network import Network
from plci_core.report.response.limited_edges import limited_edges
from plci_core.response.advice.values import Advice
from plci_core.response.playback import PlayedDay
from plci_core.workspace.situations.names import group_of
from plci_core.workspace.situations.reading import without_made_up_contacts
from plci_core.workspace.situations.situation import Situation


def drawing_of(situation: Situation, opened: object) -> Drawing:
    return Drawing.of(without_made_up_contacts(situation.network), opened)


def today_paint(situation: Situation, drawing: Drawing, advice: Advice | None) -> Paint:
    network, place = drawing.network, situation.positions
    known = [case for case in situation.reports if case.report <= situation.today]
    cases = [place[case.id] for case in known if case.id in place]
    away = [row for row in (advice.stay_home if advice else ()) if row.id in place]
    paint = (
        Paint(drawing)
        .people("immune", _protected(situation))
        .people("removed", cases)
        .people("home", [place[row.id] for row in away])
        .people("infected", [place[row.id] for row in away if row.reason == "ill"])
    )
    if advice:
        closed = {name for one in advice.actions if "close" in one.kind for name in one.who}
        groups = Counter(
            group_of(network, place[one.id]) if one.id in place else one.group for one in known
        )
        counts = [groups[name] for name in network.community_names]
        paint.shade(_share(network, counts), [name in closed for name in network.community_names])
    if unnamed := len(known) - len(cases):
        paint.remark(f"Not marked: {counted(unnamed, 'case')} without a name from the list.")
    return paint


def _protected(situation: Situation) -> Ints:
    """Those who have a dose or immunity on record."""
    return np.flatnonzero([bool(one.immune or one.doses) for one in situation.dose_records])


def played_frames(
    situation: Situation, drawing: Drawing, days: Sequence[PlayedDay]
) -> list[dict[str, Any]]:
    """For assets/respond/playback.mjs."""
    network, frames, protected = drawing.network, [], _protected(situation)
    away = "kept apart" if situation.setting.residential else "at home"
    caught: Mask = np.zeros(network.people, dtype=bool)
    for number, day in enumerate(days):
        caught[day.infected] = True
        contacts, links = limited_edges(network, day)
        by_community: Ints = np.bincount(network.community[caught], minlength=network.communities)
        paint = (
            Paint(drawing)
            .people("immune", protected)
            .people("removed", np.flatnonzero(caught))
            .people("home", day.at_home)
            .people("infected", day.ill)
            .limits("contact", contacts, np.ones(contacts.size))
            .limits("travel", links, np.ones(links.size))
            .shade(_share(network, by_community), np.isin(range(network.communities), day.closed))
        )
        words = [
            f"Day {number}: {int(caught.sum()):,} infected so far",
            "a day off" if day.shut else f"{len(day.at_home):,} {away}",
        ]
        if day.apart:
            words.append(f"{situation.model.noun.many} kept apart")
        frames.append({"paint": paint.data(), "words": ", ".join(words)})
    return frames


def _share(network: Network, by_community: Sequence[int] | Ints) -> Any:
    return np.asarray(by_community) / np.maximum(network.sizes, 1)
