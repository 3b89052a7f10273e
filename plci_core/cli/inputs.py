"""The arguments that several commands share, and how they are read."""

import json
import os
from collections.abc import Callable, Collection, Sequence
from functools import cached_property
from pathlib import Path
from typing import Annotated, Any

import typer
from pydantic import Field

from plci_core.base.errors import PlciError
from plci_core.cli.flags import Flags
from plci_core.cli.output import tell
from plci_core.formats import ReadOptions, SourceFile, read_files
from plci_core.formats.mapping import Mapping
from plci_core.formats.review import Review
from plci_core.network.examples import EXAMPLES, example
from plci_core.network.network import Network


class ReadFlags(ReadOptions):
    """The options for a network, and those that hold for every file that a command reads."""

    mapping: str | None = Field(
        default=None, title="Mapping",
        description="Read tables as this saved mapping says, wherever they have its headings.",
    )  # fmt: skip
    save_mapping: str | None = Field(
        default=None, title="Save mapping",
        description="Write how the tables were read to this file, for --mapping. It can be edited.",
    )  # fmt: skip
    answer: tuple[str, ...] = Field(
        default=(), title="Answer",
        description="Settle a question or correct a guess: COLUMN=ROLE, COLUMN:VALUE=MEANING or "
        "SETTING=CHOICE. Repeat it for several.",
    )  # fmt: skip
    strict: bool = Field(
        default=False, title="Strict",
        description="Refuse a file that leaves a question open, in place of taking the "
        "safer choice.",
    )  # fmt: skip

    @property
    def options(self) -> ReadOptions:
        return ReadOptions(**self.model_dump(include=set(ReadOptions.model_fields)))

    @cached_property
    def review(self) -> Review:
        """One for all the files of a command."""
        return Review(
            Mapping.read(self.mapping) if self.mapping else Mapping(), self.answer, self.strict
        )

    def finish(self, *inputs: str | Path | None) -> list[dict[str, object]]:
        """After all reading: save the mapping, and print the questions. Return them for JSON."""
        review = self.review
        check_out(Path(self.save_mapping) if self.save_mapping else None, inputs=inputs)
        review.finish(self.save_mapping)
        if self.mapping and not any(table.remembered for table in review.tables):
            tell(
                f"Warning: no table has the headings of {self.mapping}, so it is not used.",
                "yellow",
            )
        for question in review.questions:
            tell(
                f"Question: {question.file}: {question.question} Assumed: {question.assumed}.",
                "yellow",
            )
            for choice in question.choices:
                tell(f"  {choice.label}: {choice.flags}")
        return [question.as_json() for question in review.questions]


NETWORK_HELP = f"One or more files in any order, or an example: {', '.join(EXAMPLES)}."

NetworkSources = Annotated[
    list[str], typer.Argument(metavar="NETWORK", help=NETWORK_HELP, show_default=False)
]
OptionalSources = Annotated[
    list[str] | None, typer.Argument(metavar="NETWORK", help=NETWORK_HELP, show_default=False)
]
# A seed of its own, so that another --seed means other draws on the same network.
Reading = Annotated[ReadFlags, Flags("Reading the network", renamed=(("seed", "network_seed"),))]
Seed = Annotated[int, typer.Option(metavar="INTEGER", help="The same seed gives the same result.")]
WorkerCount = Annotated[
    int | None,
    typer.Option(metavar="W", help="Processes on this computer. Default: one for each core."),
]
Scheduler = Annotated[
    str | None,
    typer.Option(metavar="ADDRESS", help="Send the runs to a Dask cluster. Or set PLCI_SCHEDULER."),
]
AsJson = Annotated[
    bool, typer.Option("--json", metavar="", help="Print one JSON object in place of tables.")
]


def load_network(sources: Sequence[str], reading: ReadOptions) -> Network:
    """An example's name wins over a file of that name, which `./sn1` still reaches."""
    assert isinstance(reading, ReadFlags)
    options = reading.options.model_dump(exclude_defaults=True)
    if len(sources) == 1 and sources[0] in EXAMPLES:
        if options:
            raise PlciError(
                f"{sources[0]} is an example, and reading options ({', '.join(options)}) "
                "apply only to files."
            )
        return example(sources[0])
    for source in sources:
        if not Path(source).exists():
            raise PlciError(
                f"There is no file {source!r}. Give files, or one example: {', '.join(EXAMPLES)}."
            )
    return read_files(list(map(SourceFile.load, sources)), reading.options, reading.review).network


def point_to_regions(network: Network) -> None:
    """Where region tables have become a scale model, name the command that needs none."""
    if network.regions and network.scale >= 1.5:
        tell("For these places at their true size, and from real counts, use plci regions.")


def with_questions(
    writers: dict[str, Callable[[Any], bytes]], questions: list[dict[str, object]]
) -> dict[str, Callable[[Any], bytes]]:
    """The writers for --out, of which the one for JSON holds the questions, as --json does."""

    def json_bytes(result: Any) -> bytes:
        document = json.loads(writers[".json"](result))
        return json.dumps({**document, "questions": questions}, indent=2).encode()

    return {**writers, ".json": json_bytes}


def comma_list(text: str) -> list[str]:
    return [part.strip() for part in text.split(",") if part.strip()]


def check_out(
    out: Path | None, suffixes: Collection[str] = (), inputs: Sequence[str | Path | None] = ()
) -> None:
    """Refuse --out before the work is done, not after. No suffixes: the writer checks those."""
    if out is None:
        return
    if suffixes and out.suffix.lower() not in suffixes:
        problem = f"its name must end in {' or '.join(suffixes)}"
    elif out.is_dir():
        problem = "it is a folder"
    elif not out.parent.is_dir():
        problem = f"there is no folder {str(out.parent)!r}"
    elif not os.access(out if out.exists() else out.parent, os.W_OK):
        problem = "permission is denied"
    elif os.path.realpath(out) in [os.path.realpath(given) for given in inputs if given]:
        problem = "it is one of the files being read"
    else:
        return
    raise PlciError(f"Cannot write {str(out)!r}: {problem}.")
