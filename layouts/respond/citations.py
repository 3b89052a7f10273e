"""The rule and the source behind a name or a date, and the marks on those that are in doubt."""

from collections.abc import Iterable
from typing import Any
from urllib.parse import urlsplit

from dash import html
from dash.development.base_component import Component

from layouts.respond import parts
from plci_core.disease.guidance.guidance import Citation

_STATUS = {
    "confirmed": "",
    "second-hand": " Confirmed only at second hand.",
    "unconfirmed": " Unconfirmed: check it with your authority.",
}


def doubt_words(rules: Iterable[Citation], provisional: bool = False) -> list[str]:
    words = ["provisional"] if provisional else []
    if any(rule.status == "unconfirmed" for rule in rules):
        words.append("unconfirmed rule")
    return words


def doubts(rules: Iterable[Citation], provisional: bool = False) -> list[Component]:
    return [html.Span(one, className="respond-mark") for one in doubt_words(rules, provisional)]


def source_of(rule: Citation) -> Component:
    words: list[Any] = [
        f"Source: {rule.source}." if rule.source else "No source.",
        _STATUS[rule.status],
    ]
    for url in rule.urls:
        words += [" ", html.A(_host(url), href=url, target="_blank", rel="noreferrer")]
    return html.Small(words)


def _host(url: str) -> str:
    try:
        return (urlsplit(url).hostname or url).removeprefix("www.")
    except ValueError:
        return url


def cited(rules: Iterable[Citation]) -> list[Component]:
    return [html.P([rule.rule, source_of(rule)], className="respond-citation") for rule in rules]


def settling(note: str) -> list[Component]:
    """What would settle a provisional date, with the way to enter it."""
    if not note:
        return []
    enter = parts.small_button("Enter dates", **parts.opens("cases"))
    return [html.P([note, " ", html.Span(enter, className="not-in-drill")])]


def explained(words: Any, marks: list[Component], *reasons: Any, link: str = "Why?") -> Component:
    """A sentence that unfolds, at a click, to what lies behind it."""
    summary = html.Summary([words, *marks, html.Span(link, className="respond-why")])
    return html.Details([summary, html.Div(list(reasons))], className="respond-explained")
