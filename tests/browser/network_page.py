"""What the browser tests do to the Network page, in a user's terms."""

from playwright.sync_api import expect

from tests.browser.driving import cy, downloaded, point_of, press

CANVAS = "network-canvas"


def has(page, people, communities, contacts, links):
    counts = [f"{count:,}" for count in (people, communities, contacts, links)]
    expect(page.locator("body:not([data-busy]) #network-totals dd")).to_have_text(counts)


def is_drawn(page):
    expect(page.locator(f"body:not([data-busy]) #{CANVAS}-frame[data-drawn]")).to_be_attached()


def open_example(visitor, title, scheme="light"):
    page = visitor.open("network", scheme)
    has(page, 200, 7, 613, 19)
    page.get_by_role("button", name=title).click()
    expect(page.get_by_label("Name of the network")).to_have_value(f"{title} (generated)")
    is_drawn(page)
    return page


def text_file(name, text):
    return {"name": name, "mimeType": "text/plain", "buffer": text.encode()}


def browse(page, *files, button="Drop files here"):
    is_drawn(page)
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name=button).click()
    chooser.value.set_files(list(files))


def drop(page, texts):
    is_drawn(page)
    files = page.evaluate_handle(
        """(texts) => {
            const transfer = new DataTransfer();
            for (const name in texts) transfer.items.add(new File([texts[name]], name));
            return transfer;
        }""",
        texts,
    )
    page.dispatch_event("#network", "drop", {"dataTransfer": files})


def reads(page, words):
    expect(page.locator("#upload-body:not(.is-reading) #upload-result")).to_contain_text(words)


def correct(page, label, option):
    """Choose in one of the import dialog's lists, and wait until the files are read again."""
    page.get_by_role("textbox", name=label, exact=True).click()
    page.get_by_role("option", name=option, exact=True).click()
    expect(page.locator(".importer:not(.is-reading) .corrections")).to_contain_text(option)


def use_tool(page, name):
    page.locator("#network-tool").get_by_text(name).click()


def click_drawn(page, element, right=0, down=0):
    page.wait_for_function(f"() => {cy(CANVAS)}.hasElementWithId('{element}')")
    x, y = point_of(page, CANVAS, element)
    page.mouse.click(x + right, y + down)


def drag_drawn(page, element, onto):
    page.mouse.move(*point_of(page, CANVAS, element))
    page.mouse.down()
    page.mouse.move(*point_of(page, CANVAS, onto), steps=4)
    page.mouse.up()


def places(page):
    """Where each person and community is on the canvas, by name."""
    nodes = f"{cy(CANVAS)}.nodes().map((node) => [node.data('name'), node.renderedPosition()])"
    return {name: (place["x"], place["y"]) for name, place in page.evaluate(nodes)}


def show_table(page, name):
    page.locator("#network-kind").get_by_text(name).click()


def cell(page, row, column):
    return page.locator(f"#network-table [row-index='{row}'] [col-id='{column}']")


def type_in_cell(page, row, column, text):
    expect(cell(page, row, column)).not_to_be_empty()
    cell(page, row, column).click()
    cell(page, row, column).get_by_role("textbox").fill(text)
    page.keyboard.press("Enter")


def add_row(page, part, entries):
    form = page.locator("#network-add")
    expect(form.get_by_role("button", name=f"Add {part}")).to_be_enabled()
    for label, value in entries.items():
        form.get_by_label(label, exact=True).fill(value)
    press(form, f"Add {part}")


def saved(page, label="PLCI network (JSON)"):
    press(page, "Download")
    return downloaded(page, page.get_by_role("menuitem", name=label).click)
