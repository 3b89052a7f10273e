"""An update on the Respond page, in Chromium against gunicorn, beside the model's own time."""

import statistics
import tempfile
from datetime import timedelta
from pathlib import Path

from playwright.sync_api import Page, sync_playwright

from plci_core.formats import ReadOptions, SourceFile
from plci_core.formats.cases.options import CaseOptions
from plci_core.response.respond import respond
from plci_core.workspace.situations.assuming import with_disease
from plci_core.workspace.situations.cases import with_typed_case
from plci_core.workspace.situations.file import situation_bytes
from plci_core.workspace.situations.reading import read_people
from plci_core.workspace.situations.situation import Situation
from plci_core.workspace.situations.starting import new_situation
from tests.browser.respond_page import FIRST_ONSET, ILL, class_list, pupil
from tests.serving import chromium_path, serving

PUPILS = 500
DISEASES = ("flu", "norovirus", "covid", "measles")
# For the lists, the forecast and the advice.
TARGETS = (1.5, 1.5, 5.0)
PATIENCE_MS = 300_000

# From the click until the frame after each is drawn: the lists, the forecast, and the advice.
TIMED = """async () => {
    const painted = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    const page = document.getElementById("respond");
    const plot = page.querySelector("#respond-curve .js-plotly-plot");
    const plotted = new Promise((done) => plot.once("plotly_afterplot", done));
    const until = async (step, is) => { while (page.dataset[step] !== is) await painted(); };
    const start = performance.now(), seconds = () => (performance.now() - start) / 1000;
    document.getElementById("respond-case-add").click();
    const drawn = (step) => until("chosen", "waiting").then(() => until(step, "ready"));
    const steps = [drawn("listed"), plotted, drawn("chosen")];
    return Promise.all(steps.map((step) => step.then(painted).then(seconds)));
}"""


def school(disease: str) -> Situation:
    file = class_list(PUPILS, ILL)
    people = read_people([SourceFile(file["name"], file["buffer"])], ReadOptions(), CaseOptions())
    return with_disease(people.added_to(new_situation("en-US")), disease)


def updates(page: Page, situation: Situation, count: int) -> list[tuple[float, ...]]:
    """For a case on each further day: the seconds to each of `TARGETS`, and those in Python."""
    page.get_by_role("button", name="Situations").click()
    file = {"name": "s.json", "mimeType": "text/plain", "buffer": situation_bytes(situation)}
    page.locator("#respond-situation-file input").set_input_files(file)  # type: ignore[arg-type]
    page.get_by_role("button", name=f"Cases ({len(ILL)})").click()
    times = []
    for number in range(count):
        name, onset = pupil(2 + number)[0], str(FIRST_ONSET + timedelta(ILL[-1][1] + 1 + number))
        page.get_by_role("textbox", name="On which day").fill(onset)
        page.get_by_role("textbox", name="Who fell ill").fill(name)
        page.get_by_role("textbox", name="On which day").focus()
        page.locator("#respond[data-replayed=ready]").wait_for()
        situation = with_typed_case(situation, None, {"who": name, "onset": onset})
        alone = respond(situation.network, situation.cases, **situation.assumed.model_dump())
        times.append((*page.evaluate(TIMED), alone.seconds))
    page.get_by_role("button", name="Done", exact=True).click()
    return times


def respond_page(quick: bool) -> None:
    with (
        tempfile.TemporaryDirectory() as home,
        serving(Path(home)) as server,
        sync_playwright() as playwright,
    ):
        browser = playwright.chromium.launch(executable_path=chromium_path())
        page = browser.new_page(viewport={"width": 1280, "height": 720})
        page.set_default_timeout(PATIENCE_MS)
        page.goto(f"{server.address}respond")
        page.locator("#respond[data-chosen=ready]").wait_for()
        print("| Disease | Lists | Forecast | Advice | `respond` alone | Page ÷ alone |")
        print("|---|---|---|---|---|---|")
        for disease in DISEASES[:1] if quick else DISEASES:
            times = updates(page, school(disease), 2 if quick else 3)
            *shown, alone = map(statistics.median, zip(*times, strict=True))
            cells = " | ".join(map(_against, shown, TARGETS))
            print(f"| `{disease}` | {cells} | {alone:.1f} s | {shown[-1] / alone:.1f} |")


def _against(seconds: float, target: float) -> str:
    missed = f": **missed** ({target:g} s)" if seconds > target else ""
    return f"{seconds:.1f} s{missed}"
