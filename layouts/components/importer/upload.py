"""What the browser holds for an import dialog. Nothing is stored until the user accepts it."""

import base64
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from layouts import visitor
from layouts.components.forms import without_blanks
from plci_core.base.errors import PlciError
from plci_core.formats import Mapping, Review, SourceFile

PASTED = "Pasted cells"


class Correction(NamedTuple):
    """A choice of the user's: what it is `about`, its words, and its answers for a `Review`."""

    about: str
    words: str
    answers: list[str]


@dataclass
class Upload:
    """The files, and all that the user has said about them.

    Attributes:
        chosen: The files as they were chosen, among which may be a saved mapping.
        options: The fields under "More options" that are filled in.
        choices: The other lists and buttons, such as which rows are shown.
        refusals: Why the browser held other files back.
        last_review: The review that was last handed out, which the dialog then shows.
    """

    chosen: list[SourceFile] = field(default_factory=list)
    pasted: str = ""
    options: dict[str, Any] = field(default_factory=dict)
    corrections: list[Correction] = field(default_factory=list)
    choices: dict[str, str] = field(default_factory=dict)
    refusals: list[str] = field(default_factory=list)
    last_review: Review = field(default_factory=Review)

    @classmethod
    def of(cls, sent: Any) -> "Upload":
        """From the dialog's store."""
        try:
            upload = cls(
                [
                    SourceFile(_text(file["name"]), base64.b64decode(file["data"], validate=True))
                    for file in sent["files"]
                ],
                _text(sent.get("pasted", "")),
                without_blanks(sent.get("options", {})),
                [
                    Correction(
                        _text(one["about"]), _text(one["words"]), [*map(_text, one["answers"])]
                    )
                    for one in sent.get("corrections", ())
                ],
                {_text(key): _text(one) for key, one in sent.get("choices", {}).items()},
                list(map(_text, sent.get("refusals", ()))),
            )
        except (TypeError, KeyError, ValueError, AttributeError):
            raise PlciError("The files did not arrive whole. Choose them again.") from None
        visitor.config().check_upload(
            sum(len(file.data) for file in upload.chosen) + len(upload.pasted)
        )
        upload.options = {name: one for name, one in upload.options.items() if one is not None}
        return upload

    @property
    def files(self) -> list[SourceFile]:
        """Those to read, with the pasted cells as one more."""
        files = [file for file in self.chosen if not Mapping.is_in(file)]
        if self.pasted.strip():
            files.append(SourceFile(PASTED, self.pasted.encode()))
        return files

    def review(self, remembered: Mapping | None = None) -> Review:
        """A new review to hand to a reader. A chosen mapping overrules a remembered one."""
        mapping = remembered or Mapping()
        for file in filter(Mapping.is_in, self.chosen):
            mapping = mapping.updated(Mapping.read(file))
        answers = [answer for one in self.corrections for answer in one.answers]
        self.last_review = Review(mapping, answers)
        return self.last_review

    def number(self, choice: str) -> int:
        """A choice that is a position, such as a page; 0 until it is made."""
        text = self.choices.get(choice, "")
        return int(text) if text.isascii() and text.isdecimal() and len(text) < 10 else 0


def _text(value: object) -> str:
    return str(value).encode("utf-8", "replace").decode()
