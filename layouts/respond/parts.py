"""Small pieces that the page's cards and dialogs share."""

from collections.abc import Iterable, Mapping
from typing import Any

import dash_mantine_components as dmc
from dash import Input, State, html
from dash.development.base_component import Component

from layouts.components.basics import attributes, button
from layouts.components.forms import field_id, without_blanks


def dialog(
    name: str, title: str, *children: Any, size: Any = "lg", above: bool = False
) -> Component:
    """`above` is for one that opens from another."""
    body = html.Div(list(children), className="respond-dialog")
    return dmc.Modal(
        body, id=f"respond-{name}", title=title, size=size, zIndex=210 if above else 200
    )


def opens(name: str) -> dict[str, Any]:
    """The properties with which a button opens a dialog."""
    return attributes(data_action="respond/state.openDialog", data_dialog=f"respond-{name}")


def opener(label: str, name: str, symbol: str | None = None, **props: Any) -> Component:
    return button(label, symbol, **opens(name), **props)


def opened(name: str) -> Input:
    return Input(f"respond-{name}", "opened")


def banner(words: Any, *tools: Any, is_warning: bool = True) -> Component:
    return html.Div(
        [html.Div(words), *tools], className="banner warning" if is_warning else "banner"
    )


def bullets(texts: Iterable[str], **props: Any) -> Component:
    return html.Ul([html.Li(one) for one in texts], **props)


def folded(summary: str, *children: Any, **props: Any) -> Component:
    return html.Details([html.Summary(summary), *children], **props)


def caption(words: Any = None, **props: Any) -> Component:
    return html.P(words, className="quiet", **props)


def row(*children: Any, **props: Any) -> Component:
    return html.Div(list(children), className="respond-row", **props)


def text_field(name: str, label: str | None, **props: Any) -> Component:
    """With `debounce`, its text arrives together with the Enter or the click that submits it."""
    props = {"value": "", "size": "xs", "autoComplete": "off", "debounce": True, **props}
    return dmc.TextInput(id=f"respond-{name}", label=label, **props)


def name_field(name: str, label: str | None, **props: Any) -> Component:
    """It offers the names in its `data` as the user types."""
    props |= {"filter": {"function": "withoutAccents"}, "size": "xs", "limit": 6}
    return dmc.Autocomplete(id=f"respond-{name}", label=label, value="", **props)


def closes(name: str) -> dict[str, Any]:
    return attributes(data_action="respond/state.closeDialog", data_dialog=f"respond-{name}")


def closer(name: str) -> Component:
    return button("Done", variant="filled", ml="auto", **closes(name))


def small_button(label: str, **props: Any) -> Component:
    """For the rows of a list, where Mantine's would be slow to draw."""
    return html.Button(label, className="plain-button", **props)


def choices(labels: Mapping[Any, str]) -> Any:
    """The `data` of a select."""
    return [{"value": value, "label": label} for value, label in labels.items()]


def capitalised(words: str) -> str:
    return words[:1].upper() + words[1:]


def form_values(ids: Any, values: Any) -> dict[str, Any]:
    """A form's values by field, from the states of all its ids and values."""
    try:
        fields = [str(one["field"]) for one in ids]
        return without_blanks(dict(zip(fields, values, strict=True)))
    except (TypeError, ValueError, LookupError):
        return without_blanks(None)


def form_states(form: str) -> list[State]:
    """For `form_entries`."""
    return [State(field_id(form), part) for part in ("id", "value", "checked")]


def form_entries(ids: Any, values: Any, checks: Any) -> dict[str, Any]:
    """As `form_values`, for a form that has switches or boxes too."""
    switches = {name: on for name, on in form_values(ids, checks).items() if on is not None}
    return form_values(ids, values) | switches


def key_entry(label: str, colour: str, glyph: str) -> Component:
    look: dict[str, Any] = {"className": "legend-entry", "style": {"--mark": colour}}
    return html.Span(label, **look | attributes(data_glyph=glyph))
