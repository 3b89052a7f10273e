"""Getting a situation's findings: those that are kept, or by working them out, here or in a job."""

import time
from collections.abc import Sequence
from contextlib import suppress
from typing import Any, TypeVar

from dash import Input, set_props

from layouts.components.job_panel import jobs, part
from layouts.respond.current import (
    SupersededError,
    drawing,
    follows_the_search,
    lists_of,
    situations,
)
from plci_core.base.errors import PlciError
from plci_core.response.advice.values import Advice
from plci_core.response.prepare import Preparation
from plci_core.response.respond import Response
from plci_core.workspace.jobs import Job
from plci_core.workspace.situations import findings
from plci_core.workspace.situations.findings import Stage
from plci_core.workspace.situations.job import Found, Request
from plci_core.workspace.situations.store import JOB_KIND, Saved

Result = TypeVar("Result")

PANEL = "respond"
LOOK_SECONDS = 0.15


def kept(saved: Saved, stage: Stage[Result]) -> Result | None:
    document = situations().finding(saved.id, _key(saved, stage))
    return None if document is None else stage.from_dict(document)


def found(saved: Saved, stage: Stage[Result]) -> Result | None:
    """None while a large situation's job has not got so far."""
    result = kept(saved, stage)
    if result is not None or saved.situation.is_large:
        return result
    own, looked = situations(), time.monotonic()

    def stop_if_superseded(_share: float) -> None:
        nonlocal looked
        if time.monotonic() - looked > LOOK_SECONDS:
            looked = time.monotonic()
            if own.latest_key(saved.id) != saved.key:
                raise SupersededError

    result = stage.run(saved.situation, stop_if_superseded)
    own.keep_finding(saved.id, _key(saved, stage), stage.to_dict(result))
    return result


def choice(saved: Saved, is_worked_out: bool = True) -> Response | Preparation | None:
    """The search's playbooks and the user's own. Unless `is_worked_out`, only what is kept."""
    get = found if is_worked_out else kept
    searched, *own = (get(saved, stage) for stage in findings.choice_stages(saved.situation))
    return searched and findings.with_own_playbooks(searched, *filter(None, own))


def ready_choice(saved: Saved) -> Response | Preparation:
    if (result := choice(saved)) is None:
        raise PlciError("The advice is still being worked out. Try again when it shows.")
    return result


def final_lists(saved: Saved) -> Advice:
    """To act on or hand out. Without guidance, that means waiting for the search."""
    if saved.situation.has_cases and follows_the_search(saved.situation):
        with suppress(PlciError):  # then only the ill are listed
            choice(saved)
    return lists_of(saved)


def attend_to_job(saved: Saved) -> None:
    """See that a large situation has one job for all that is missing, and no other."""
    own = _jobs_of(saved)
    _collect(saved, own)
    stages = findings.stages_of(saved.situation) if saved.situation.is_large else []
    keys = {stage.name: _key(saved, stage) for stage in stages}
    missing = {name: key for name, key in keys.items() if not situations().finding(saved.id, key)}
    wanted = None
    for job in own:
        if missing and missing.items() <= Request.from_dict(jobs().request(job.id)).keys.items():
            wanted = job.id
        else:
            jobs().delete(job.id)
    if missing and not wanted:
        request = Request(saved.situation.details, missing).to_dict()
        wanted = jobs().submit(JOB_KIND, saved.id, saved.network_key, request)
    set_props(part(PANEL, "job"), {"data": wanted})


@drawing(Input(part(PANEL, "revision"), "data"))
def collect(saved: Saved, revision: object) -> None:
    if revision and _collect(saved, _jobs_of(saved)):
        set_props("respond-collected", {"data": time.time()})


def _collect(saved: Saved, own: Sequence[Job]) -> bool:
    """Keep what the jobs have found, and say whether any of it is new."""
    store = situations()
    results = [Found.from_dict(result) for job in own if (result := jobs().result(job.id))]
    new = {
        key: document
        for result in results
        for key, document in result.results.items()
        if not store.finding(saved.id, key)
    }
    for key, document in new.items():
        store.keep_finding(saved.id, key, document)
    return bool(new)


def _jobs_of(saved: Saved) -> list[Job]:
    return [job for job in jobs().all(JOB_KIND) if job.title == saved.id]


def _key(saved: Saved, stage: Stage[Any]) -> str:
    return stage.key(saved.situation, saved.network_key)
