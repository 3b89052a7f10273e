"""Browser tests run Chromium against gunicorn with two workers, on loopback."""

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.driving import Visitor
from tests.serving import chromium_path, serving

PATIENCE_MS = 45_000


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    with serving(tmp_path_factory.mktemp("workspace")) as running:
        yield running


@pytest.fixture(scope="session")
def browser():
    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright:
        launched = playwright.chromium.launch(executable_path=chromium_path())
        yield launched
        launched.close()


@pytest.fixture
def new_visitor(browser, server):
    """Each visitor has cookies of their own. None may meet a console error or another host."""
    visitors = []

    def arrive(address=server.address, **context):
        context = browser.new_context(**{"viewport": {"width": 1280, "height": 720}, **context})
        context.set_default_timeout(PATIENCE_MS)
        visitors.append(Visitor(context, address))
        return visitors[-1]

    yield arrive
    for visitor in visitors:
        visitor.context.close()
    assert [fault for visitor in visitors for fault in visitor.faults] == []


@pytest.fixture
def visitor(new_visitor):
    return new_visitor()
