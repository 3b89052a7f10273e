"""A report as one HTML file that needs no network, and prints well.

Each function escapes the text that it is given, and returns markup for `document`.
"""

import json
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from html import escape

from plci_core.report.style import FONT, PLOT_CONFIG, SERIES, Figure

# The width of the text, which fits both A4 and Letter, so that no figure is redrawn for print.
WIDTH = 680
GLYPHS = "●■◆▲✚✖★▼"  # the markers of `style.SYMBOLS`, as text

_POLICY = (
    "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data: blob:"
)
_STYLE = f"""
@page {{ margin: 16mm 14mm; @bottom-right {{ content: counter(page); font: 11px sans-serif; }} }}
body {{ font: 14px/1.5 {FONT}; color: #212529; background: #fff; margin: 0; }}
main {{ width: {WIDTH}px; margin: 40px auto; }}
h1 {{ font-size: 24px; line-height: 1.25; margin: 0 0 4px; }}
h2 {{ font-size: 17px; margin: 26px 0 8px; break-after: avoid; }}
h1, p, li, th {{ overflow-wrap: anywhere; }}
p, ul {{ margin: 8px 0; }}
ul {{ padding-left: 20px; }}
.lead {{ font-size: 16px; border-left: 4px solid #1a7fc4; padding: 4px 0 4px 14px; }}
.aside, figcaption, small {{ color: #565e66; font-size: 12px; }}
small {{ display: block; font-size: 11px; }}
table:not(.words) td {{ white-space: pre; font-size: 12px; }}
table {{ width: 100%; border-collapse: collapse; font-size: 13px; margin: 12px 0 6px;
  font-variant-numeric: tabular-nums; }}
th, td {{ padding: 5px 0 5px 8px; border-bottom: 1px solid #dee2e6; text-align: right;
  vertical-align: top; }}
thead th {{ border-bottom: 2px solid #868e96; vertical-align: bottom; overflow-wrap: normal; }}
table:not(.words) thead th {{ width: 14%; }}
tr > :first-child, .words td, .words th {{ padding-left: 0; text-align: left; }}
tbody th {{ min-width: 76px; }}
.words tr > :first-child {{ width: 130px; padding-right: 8px; }}
tr, figure, ul, .words {{ break-inside: avoid; }}
figure {{ margin: 10px 0 18px; }}
.key {{ display: flex; flex-wrap: wrap; gap: 0 18px; font-size: 12px; margin-left: 48px; }}
.plots {{ display: flex; }}
@media print {{ main {{ margin: 0 auto; }} .modebar {{ display: none; }} }}
"""
_DRAW = """
for (const plot of document.querySelectorAll("[data-figure]")) {
  Plotly.newPlot(plot, JSON.parse(plot.dataset.figure));
}
"""


@dataclass(frozen=True)
class Cell:
    """A table's cell, with a smaller second line."""

    text: str
    detail: str = ""


def heading(text: str) -> str:
    return f"<h2>{escape(text)}</h2>"


def paragraph(text: str, kind: str = "") -> str:
    """`kind` is "lead" for the finding, or "aside" for small print."""
    return f'<p class="{kind}">{escape(text)}</p>'


def bullets(texts: Iterable[str]) -> str:
    items = "".join(f"<li>{escape(text)}</li>" for text in texts)
    return f"<ul>{items}</ul>" if items else ""


def table(columns: Sequence[str], rows: Iterable[Sequence[Cell]], words: bool = False) -> str:
    """The first column names its row. The others are numbers, unless they are `words`."""

    def content(cell: Cell) -> str:
        return escape(cell.text) + (f"<small>{escape(cell.detail)}</small>" if cell.detail else "")

    head = "".join(f'<th scope="col">{escape(column)}</th>' for column in columns)
    body = "".join(
        f'<tr><th scope="row">{content(first)}</th>'
        + "".join(f"<td>{content(cell)}</td>" for cell in rest)
        + "</tr>"
        for first, *rest in rows
    )
    kind = ' class="words"' if words else ""
    return f"<table{kind}><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>"


def figures(
    side_by_side: Sequence[Figure], caption: str, height: int = 300, key: Sequence[str] = ()
) -> str:
    """`key` names the series in their usual order, as one legend for all the figures."""
    legend = "".join(
        f'<span><b style="color: {colour}" aria-hidden="true">{glyph}</b> {escape(name)}</span>'
        for name, colour, glyph in zip(key, SERIES, GLYPHS, strict=False)
    )
    size = {"width": WIDTH // len(side_by_side), "height": height}
    plots = []
    for figure in side_by_side:
        whole = {
            "data": figure["data"],
            "layout": {**figure["layout"], **size},
            "config": {**PLOT_CONFIG, "responsive": False},
        }
        plots.append(f'<div data-figure="{escape(json.dumps(whole))}"></div>')
    return (
        f'<figure><div class="key">{legend}</div><div class="plots">{"".join(plots)}</div>'
        f"<figcaption>{escape(caption)}</figcaption></figure>"
    )


def document(title: str, parts: Iterable[str]) -> bytes:
    from plotly.offline import get_plotlyjs

    return (
        '<!doctype html><html lang="en"><head><meta charset="utf-8">'
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">'
        f'<meta name="viewport" content="width={WIDTH + 40}">'
        f"<title>{escape(title)}</title><style>{_STYLE}</style></head>"
        f"<body><main><h1>{escape(title)}</h1>{''.join(parts)}</main>"
        f"<script>{get_plotlyjs()}</script><script>{_DRAW}</script></body></html>"
    ).encode("utf-8", "replace")
