"""Browser tests run Chromium against gunicorn with two workers, on loopback."""

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.driving import PATIENCE_MS, PROJECTOR, Visitor
from tests.serving import chromium_path, serving


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    # Studies get one core, which leaves the other to the browser. tests/jobs covers several.
    with serving(tmp_path_factory.mktemp("workspace"), LOKY_MAX_CPU_COUNT="1") as running:
        yield running


@pytest.fixture(scope="session")
def browser():
    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright:
        launched = playwright.chromium.launch(executable_path=chromium_path())
        yield launched
        launched.close()


def arrival(browser, address, locale="en-US"):
    context = browser.new_context(viewport=PROJECTOR, reduced_motion="reduce", locale=locale)
    context.set_default_timeout(PATIENCE_MS)
    return Visitor(context, address)


@pytest.fixture(scope="session")
def reused_visitor(browser, server):
    """A window that has compiled the page's libraries loads them in half the time."""
    return arrival(browser, server.address)


@pytest.fixture
def visitor(reused_visitor):
    """Starts without cookies or storage, and may meet no console error and no other host."""
    yield reused_visitor
    faults = list(reused_visitor.faults)
    reused_visitor.forget()
    assert faults == []


@pytest.fixture
def new_visitor(browser, server):
    """Further visitors, each in a new window with an empty cache."""
    visitors = []

    def arrive(address=server.address, **options):
        visitors.append(arrival(browser, address, **options))
        return visitors[-1]

    yield arrive
    for visitor in visitors:
        visitor.context.close()
    assert [fault for visitor in visitors for fault in visitor.faults] == []
