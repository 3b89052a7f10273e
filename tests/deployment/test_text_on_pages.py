"""Ids, groups and file names stay text in every plot, map and download of the dashboard."""

import base64
import re

import pytest

from benchmarks.load_client import Client
from benchmarks.load_faults import wait_until
from tests.deployment.respond_visit import arrive, draw_all, give, imported
from tests.hostile_text import CASES, CENSUS, MAPPED, NAME, SCHOOL, check_figure, check_file
from tests.serving import ROOT, serving


class CheckingClient(Client):
    """Checks every figure and file that it is sent, and counts the names in them."""

    in_figures = in_files = 0

    def post(self, *arguments):
        answer = super().post(*arguments)
        if answer.content:
            self._check(answer.json())
        return answer

    def _check(self, value):
        if isinstance(value, dict):
            if {"data", "layout"} <= value.keys() or value.get("type") in ("scatter", "bar"):
                self.in_figures += check_figure(value)
            elif {"content", "filename"} <= value.keys():
                assert not set(value["filename"]) & set("<>/")
                self.in_files += check_file(value["filename"], base64.b64decode(value["content"]))
            value = list(value.values())
        for part in value if isinstance(value, list) else ():
            self._check(part)

    def names_seen(self):
        seen, self.in_figures, self.in_files = (self.in_figures > 0, self.in_files > 0), 0, 0
        return seen


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    settings = {"PLCI_WEB_WORKERS": "1", "LOKY_MAX_CPU_COUNT": "1"}
    with serving(tmp_path_factory.mktemp("workspace"), **settings) as running:
        yield running


@pytest.fixture(scope="module", params=["school", "map", "regions"])
def user(request, server):
    user = CheckingClient(server.address)
    user.has_regions = request.param != "school"
    files = {"school": SCHOOL, "map": MAPPED, "regions": CENSUS}[request.param]
    sent = [
        {"name": name, "data": base64.b64encode(files[name].encode()).decode()} for name in files
    ]
    user.visit("/network")
    options = {"people": 60} if user.has_regions else {}
    user.props("upload")["data"] = {"files": sent, "options": options}
    user.change("upload-use", "n_clicks", 1)
    user.props("scenario")["data"] = user.props("go-to")["data"]["scenario"]
    with user.session:
        yield user


def test_network(user):
    user.visit("/network")
    for kind in ("json", "csv", "xlsx", "graphml"):
        source = {"network-file": kind}
        user.change("network-edits", "data", {"name": "download", "values": [1], "source": source})
    assert user.names_seen() == (True, True)


def test_outbreak(user):
    user.visit("/")
    user.play("configure", values=user.form("outbreak") | {"method": "lockdown"})
    for command in ("restart", "next"):
        user.play(command)
    for export in ("xlsx", "plans", "curves"):
        user.command("outbreak-exports", export)
    user.scenario_file()
    assert user.names_seen() == (user.has_regions, True)


def test_compare(user):
    job = user.compare(runs=4)
    wait_until(lambda: user.job_state(job)[0] == "Done")
    revision = user.props({"job-panel": "compare", "part": "revision"})
    user.change(revision["id"], "data", revision["data"])
    for button in list(user.components.values()):
        if "compare-file" in button["id"] and "menu" in str(button["id"]):
            user.change(button["id"], "n_clicks", 1)
    assert user.names_seen() == (True, True)


def test_respond(user):
    arrive(user)
    cases = f"region,onset\n{NAME}a,2026-03-01\n" if user.has_regions else CASES
    give(user, "other-cases", *imported(f"{NAME}.csv", cases))
    give(user, "rename", 1, None, NAME)
    draw_all(user)
    give(user, "brief", 1, True)
    for export in ("figures", "stay-home", "cases", "save"):
        give(user, export)
    assert user.names_seen() == (user.has_regions, True)


def test_no_page_turns_text_into_markup():
    """Dash's components and the scripts' own elements show text as it is. These would not."""
    readers = re.compile(r"innerHTML|insertAdjacentHTML|outerHTML|dangerously|Markdown\(|srcDoc")
    sources = [*ROOT.glob("layouts/**/*.py"), *ROOT.glob("assets/**/*.*js")]
    assert len(sources) > 50
    assert [path.name for path in sources if readers.search(path.read_text())] == []
