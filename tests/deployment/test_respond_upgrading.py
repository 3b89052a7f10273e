"""Everything in samples/release-0.2.0 was written by that release's own server, for one browser."""

import gzip
import json

from benchmarks.load_client import Client
from layouts.visitor import COOKIE
from plci_core.formats import SourceFile
from plci_core.workspace.database import FILE_NAME
from plci_core.workspace.situations.file import read_situation, situation_bytes
from tests.deployment.respond_visit import arrive, draw_all, give
from tests.deployment.test_upgrading import holds
from tests.serving import ROOT, serving

RELEASE = ROOT / "tests" / "samples" / "release-0.2.0"
BROWSER = json.loads((RELEASE / "browser.json").read_text())
SITUATION = json.loads((RELEASE / "situation.json").read_text())
# That release wrote 0 where nobody had set a share. It now stands for "the list's records".
SITUATION["assumptions"]["immune"] = None


def shown(user, name):
    return json.dumps(user.props(f"respond-{name}")["children"])


def test_the_situation_file_opens_whole():
    situation = read_situation(SourceFile.load(RELEASE / "situation.json"))
    assert holds(json.loads(situation_bytes(situation)), SITUATION)
    assert situation.predates_guidance


def test_the_browser_finds_its_situation_under_guidance_and_its_link_still_leads_there(tmp_path):
    (tmp_path / FILE_NAME).write_bytes(gzip.decompress((RELEASE / f"{FILE_NAME}.gz").read_bytes()))
    with serving(tmp_path, PLCI_WEB_WORKERS="1") as server:
        user, guest = Client(server.address), Client(server.address)
        user.session.cookies.clear()
        user.session.headers["Cookie"] = f"{COOKIE}={BROWSER['cookie']}"
        arrive(user)
        assert user.props("respond-state")["data"]["id"] == BROWSER["situation"]
        give(user, "save")
        assert holds(json.loads(user.downloaded()), SITUATION)
        draw_all(user)
        assert "Now US guidance applies" in shown(user, "notices")
        assert "without a dose on record stay home" in shown(user, "work")
        assert "The guidance alone" in shown(user, "options")
        assert "yours" in shown(user, "options")
        give(user, "noted-guidance")
        user.change("respond-state", "data", user.props("respond-state")["data"], "notices")
        assert "guidance applies" not in shown(user, "notices")

        guest.session.headers["Accept-Language"] = "en-GB,en;q=0.9"
        guest.visit("/respond")
        guest.change("respond-arrival", "data", {"query": f"?situation={BROWSER['link']}"})
        guest.change("respond-state", "data", guest.props("respond-state")["data"], "notices")
        assert "Now England's guidance applies" in shown(guest, "notices")
        assert guest.props("respond-cases-open")["children"] == "Cases (2)"
        user.session.close()
        guest.session.close()
