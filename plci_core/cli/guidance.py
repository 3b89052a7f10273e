"""`plci guidance`: a set's rules with their sources, or a copy of it to edit."""

from pathlib import Path
from typing import Annotated

import typer

from plci_core.base.errors import PlciError
from plci_core.cli.inputs import check_out
from plci_core.cli.output import say, tell
from plci_core.disease.guidance.guidance import Guidance, load_guidance
from plci_core.disease.presets import PRESETS
from plci_core.report.saving import save


def guidance(
    name: Annotated[str, typer.Argument(metavar="us|england|FILE", help="Which set.")] = "us",
    disease: Annotated[str | None, typer.Option(metavar="D", help="Only this disease.")] = None,
    out: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write a copy (.json) for --guidance FILE.")
    ] = None,
) -> None:
    check_out(out, [".json"], inputs=[name])
    chosen, titles = load_guidance(name), {key: one.title for key, one in PRESETS.items()}
    titles["custom"] = "Custom disease"
    if chosen is None:
        raise PlciError("none has no rules. Give us, england or a file.")
    if disease is not None and disease not in titles:
        raise PlciError(f"There is no disease {disease!r}. There are {', '.join(titles)}.")
    if out is not None:
        save(chosen, out, {".json": Guidance.to_bytes})
        tell(f"Wrote {out}")
        return
    say(chosen.title, style="bold")
    for key in [disease] if disease else titles:
        for setting, where in (("any", ""), ("residential", ", where people live in")):
            rules = [one for one in chosen.rules if (one.disease, one.setting) == (key, setting)]
            if rules:
                say(f"\n{titles[key]}{where}", style="bold")
            for rule in rules:
                say(f"- {chosen.cite(rule)}")
