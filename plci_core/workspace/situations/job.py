"""A large situation's findings, worked out in a background job."""

import threading
from collections.abc import Iterator
from dataclasses import dataclass, field
from queue import SimpleQueue
from typing import Any, ClassVar

from plci_core.base.parallel import Workers
from plci_core.base.progress import Update, span_of
from plci_core.base.stored import Stored, StoredFormat
from plci_core.network.network import Network
from plci_core.response.nowcast.particle_filter import MOST_PEOPLE
from plci_core.response.situation import Situation as Modelled
from plci_core.workspace.documents import Document
from plci_core.workspace.situations.findings import Stage, stages_of
from plci_core.workspace.situations.situation import Details, Situation
from plci_core.workspace.situations.without_names import faults_without_names


@dataclass(frozen=True)
class Request(Stored):
    """`keys` has the key of each stage that is wanted, by its name."""

    FORMAT: ClassVar[StoredFormat] = StoredFormat("The job")

    details: Details
    keys: dict[str, str]


@dataclass(frozen=True)
class Found(Stored):
    """The results so far, by their stage's key."""

    FORMAT: ClassVar[StoredFormat] = StoredFormat("The job's result")

    results: dict[str, Document] = field(default_factory=dict)


def checked_request(network: Network, request: Request) -> int:
    """The model chooses its own number of runs, so a server's limit on runs does not apply."""
    situation = Situation.of(network, request.details)
    if situation.has_cases and (network.people > MOST_PEOPLE or network.regions):
        # What the model will refuse is refused now, so that no job has to fail for it.
        today = situation.cases.plain_day(situation.today)
        Modelled.of(situation.population, situation.cases, situation.assumed, today, ())
    return 1


def finding(network: Network, request: Request, _workers: Workers) -> Iterator[Update[Found]]:
    """The model tells its progress by calls, so it runs in a thread, and each is an update."""
    situation, found = Situation.of(network, request.details), Found()
    stages = [stage for stage in stages_of(situation) if stage.name in request.keys]
    news: SimpleQueue[tuple[float, str] | BaseException | None] = SimpleQueue()

    def work(stage: Stage[Any], first: float, last: float) -> None:
        progress = span_of(lambda share: news.put((share, stage.doing)), first, last)
        progress(0)
        found.results[request.keys[stage.name]] = stage.to_dict(stage.run(situation, progress))

    def work_all() -> None:
        whole, done = sum(stage.effort for stage in stages), 0.0
        try:
            with faults_without_names():
                for stage in stages:
                    work(stage, done / whole, (done := done + stage.effort) / whole)
        except Exception as error:
            news.put(error)
        news.put(None)

    threading.Thread(target=work_all, daemon=True).start()
    for item in iter(news.get, None):
        if isinstance(item, BaseException):
            raise item
        yield Update(*item, lambda: Found(dict(found.results)))
    yield Update(1.0, "", lambda: found)
