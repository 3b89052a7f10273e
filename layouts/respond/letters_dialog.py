"""The dialog for the letters: each can be read, edited and printed."""

from typing import Any

import dash_mantine_components as dmc
from dash import Input, Output, State, clientside_callback, dcc, html, no_update, set_props
from dash.development.base_component import Component

from layouts.components.basics import attributes, button
from layouts.components.scripts import script
from layouts.respond import parts
from layouts.respond.current import CHANGED, CHANGES, command, drawing, text
from layouts.respond.findings import final_lists
from layouts.respond.handouts import send
from plci_core.base.errors import PlciError
from plci_core.report.response.letters import DRILL, SIGNATURE, letters_html
from plci_core.report.response.work_lists import with_id
from plci_core.response.advice.values import Advice
from plci_core.workspace.situations import letters
from plci_core.workspace.situations.letters import Draft
from plci_core.workspace.situations.situation import Situation
from plci_core.workspace.situations.store import Saved

ABOUT = (
    "Type in the letter to change it; that is saved when you click elsewhere. The signature is the "
    "same on all. Give a letter that names a person only to its recipient."
)
# The select has no empty value, so every id gets a mark in front.
_PREFIX = "#"
_FIELDS = ("respond-letter-subject", "respond-letter-body", "respond-letter-signature")
_TYPED = (State("respond-letter-shown", "data"), *(State(name, "value") for name in _FIELDS))

clientside_callback(
    script("respond/printing.print"), Input("respond-to-print", "data"), prevent_initial_call=True
)


def dialog() -> Component:
    recipient = dmc.Select(
        id="respond-letter-to", label="Letter to", value=_PREFIX, size="xs", searchable=True,
        allowDeselect=False, flex=1, miw=220, filter={"function": "withoutAccents"},
    )  # fmt: skip
    tools = parts.row(
        recipient,
        button("Print this letter", id="respond-letter-print", variant="filled"),
        button("Print all", id="respond-letters-print"),
        button("Download all", "download", id="respond-letters-download"),
    )
    plain: dict[str, Any] = {"variant": "unstyled", "value": ""}
    subject, body, signature = _FIELDS
    sheet = [
        html.Div(id="respond-letter-head"),
        dmc.TextInput(id=subject, **plain, **attributes(aria_label="Subject")),
        dmc.Textarea(id=body, autosize=True, **plain, **attributes(aria_label="The letter's text")),
        dmc.Textarea(
            id=signature, autosize=True, placeholder=SIGNATURE, **plain,
            **attributes(aria_label="Signature"),
        ),
    ]  # fmt: skip
    content = [
        tools,
        parts.caption(ABOUT),
        html.Div(id="respond-letter-state", className="respond-dialog"),
        html.Div(sheet, className="respond-sheet"),
        parts.row(parts.closer("letters")),
    ]
    stores = (dcc.Store(id=f"respond-{name}") for name in ("letter-shown", "to-print"))
    return html.Div([*stores, parts.dialog("letters", "Letters", *content, size=780)], hidden=True)


@drawing(
    Output("respond-letter-to", "data"),
    Output("respond-letter-to", "value"),
    Output("respond-letters-print", "children"),
    Output("respond-letter-head", "children"),
    Output("respond-letter-state", "children"),
    Output("respond-letter-shown", "data"),
    *(Output(name, "value") for name in _FIELDS),
    parts.opened("letters"),
    CHANGED,
    Input("respond-letter-to", "value"),
    State("respond-letter-shown", "data"),
)
def fill(saved: Saved, is_open: bool, _changed: object, chosen: object, shown: object) -> Any:
    situation = saved.situation
    if not is_open or not situation.has_cases:
        return [*[no_update] * 5, None, *[no_update] * 3]
    advice = final_lists(saved)
    drafts = letters.drafts_of(situation, advice)
    draft = drafts.get(str(chosen).removeprefix(_PREFIX), drafts[""])
    who, letter = draft.standard.who, draft.letter
    now = {"situation": saved.id, "who": who, "digest": draft.digest}
    # What is being typed must not be overwritten by the answer to the last change.
    texts = [no_update] * 3 if shown == now else [letter.subject, letter.body, situation.signature]
    head = [html.Strong(DRILL)] if situation.drill is not None else []
    return (
        parts.choices({_PREFIX + one: _recipient(advice, each) for one, each in drafts.items()}),
        _PREFIX + who,
        f"Print all {len(drafts):,}",
        [*head, html.Small(advice.show(advice.today, year=True))],
        _state(draft),
        now,
        *texts,
    )


def _recipient(advice: Advice, draft: Draft) -> str:
    who, to = draft.standard.who, draft.standard.to
    named = to.replace(advice.names[who], with_id(advice, who)) if who else to
    if draft.problem:
        return f"{named} (needs a look)"
    return f"{named} (edited)" if draft.edited else named


def _state(draft: Draft) -> list[Any]:
    if draft.edited is None:
        return []
    label = "Accept the new text" if draft.is_stale else "Back to the standard text"
    reset = button(label, **CHANGES.on_click("standard-letter", draft.standard.who))
    words = draft.problem or "This letter is in your own words, and is saved."
    shown = [parts.banner(words, reset, is_warning=bool(draft.problem))]
    if draft.is_stale:
        earlier = html.P(draft.edited.body, className="respond-earlier-letter")
        shown.append(parts.folded("Your earlier version, to copy from", earlier))
    return shown


def _lines(value: object) -> str:
    """As `text`, with its line breaks."""
    return "\n".join(map(text, str(value or "").splitlines())).strip()


def _as_typed(saved: Saved, advice: Advice, shown: Any, *typed: object) -> tuple[Situation, str]:
    """The situation with what is on the sheet, and to whom that letter is."""
    subject, body, signature = typed
    who, digest = (
        (shown.get("who"), shown.get("digest")) if isinstance(shown, dict) else (None, None)
    )
    draft = letters.drafts_of(saved.situation, advice).get(str(who))
    if draft is None or draft.digest != digest:
        raise PlciError("This letter has changed meanwhile. Open Letters again.")
    situation = letters.with_signature(saved.situation, _lines(signature))
    if (text(subject), _lines(body)) != (text(draft.letter.subject), _lines(draft.letter.body)):
        situation = letters.with_edit(situation, draft, text(subject), _lines(body))
    return situation, draft.standard.who


@command("letter", Input(_FIELDS[0], "n_blur"), *_TYPED)
@command("letter", Input(_FIELDS[1], "n_blur"), *_TYPED)
@command("letter", Input(_FIELDS[2], "n_blur"), *_TYPED)
def save(
    saved: Saved, _blurs: int, shown: Any, subject: Any, body: Any, signature: Any
) -> Situation:
    return _as_typed(saved, final_lists(saved), shown, subject, body, signature)[0]


@command("standard-letter")
def take_standard_text(saved: Saved, who: object) -> Situation:
    if draft := letters.drafts_of(saved.situation, final_lists(saved)).get(str(who)):
        for name, words in zip(
            _FIELDS, (draft.standard.subject, draft.standard.body), strict=False
        ):
            set_props(name, {"value": words})
    return letters.without_edit(saved.situation, str(who))


def _page(saved: Saved, only_shown: bool, *typed: Any) -> tuple[Situation, bytes]:
    advice = final_lists(saved)
    situation, who = _as_typed(saved, advice, *typed)
    drafts = letters.drafts_of(situation, advice)
    chosen = [drafts[who]] if only_shown else list(drafts.values())
    if held := next((one for one in chosen if one.problem), None):
        set_props("respond-letter-to", {"value": _PREFIX + held.standard.who})
    return situation, letters_html(
        advice, letters.signed(situation, chosen), situation.drill is not None
    )


def _printing(situation: Situation, page: bytes) -> Situation:
    # The file's own Print button is not printed, and this page's policy forbids its script.
    set_props("respond-to-print", {"data": page.decode().replace(' onclick="print()"', "")})
    return situation


@command("print-letter", Input("respond-letter-print", "n_clicks"), *_TYPED)
def print_one(
    saved: Saved, _clicks: int, shown: Any, subject: Any, body: Any, signature: Any
) -> Situation:
    return _printing(*_page(saved, True, shown, subject, body, signature))


@command("print-letters", Input("respond-letters-print", "n_clicks"), *_TYPED)
def print_all(
    saved: Saved, _clicks: int, shown: Any, subject: Any, body: Any, signature: Any
) -> Situation:
    return _printing(*_page(saved, False, shown, subject, body, signature))


@command("letters", Input("respond-letters-download", "n_clicks"), *_TYPED)
def download(
    saved: Saved, _clicks: int, shown: Any, subject: Any, body: Any, signature: Any
) -> Situation:
    situation, page = _page(saved, False, shown, subject, body, signature)
    send(saved, "letters", ".html", page)
    return situation
