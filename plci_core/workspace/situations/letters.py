"""A situation's letters: the standard ones, and the user's own words for some of them."""

import hashlib
import re
import unicodedata
from dataclasses import dataclass, replace

from plci_core.base.errors import PlciError
from plci_core.formats.tables.cell_text import listed
from plci_core.report.response.letters import SIGNATURE, Letter, letters_for
from plci_core.response.advice.values import Advice
from plci_core.workspace.situations.situation import (
    LONGEST_LETTER,
    LONGEST_SIGNATURE,
    LONGEST_SUBJECT,
    EditedLetter,
    Situation,
)


@dataclass(frozen=True)
class Draft:
    """One letter without its signature: as PLCI writes it today, and as the user last left it.

    `others_named` are the cases, and those who stay away, whom the user's words name.
    """

    standard: Letter
    edited: EditedLetter | None
    others_named: tuple[str, ...] = ()

    @property
    def digest(self) -> str:
        text = f"{self.standard.subject}\n{self.standard.body}"
        return hashlib.sha256(text.encode("utf-8", "replace")).hexdigest()[:16]

    @property
    def is_stale(self) -> bool:
        """Whether its dates or facts have changed since the user edited it."""
        return self.edited is not None and self.edited.written_for != self.digest

    @property
    def problem(self) -> str:
        """Why it must not go out as it is, if there is a reason."""
        if self.is_stale:
            return (
                "Its dates or facts have changed since you edited it. Here is the new standard "
                "text: edit it again, or accept it as it is."
            )
        if self.others_named:
            return (
                f"It names {listed(self.others_named)}, and so tells its reader who is ill or "
                "stays away. Take that out."
            )
        return ""

    @property
    def letter(self) -> Letter:
        if self.edited is None or self.is_stale:
            return self.standard
        return replace(self.standard, subject=self.edited.subject, body=self.edited.body)


def drafts_of(situation: Situation, advice: Advice) -> dict[str, Draft]:
    """By the recipient's id. The first, under "", is to everyone."""
    edited = {one.who: one for one in situation.letters}
    unsigned = (
        replace(one, body=one.body.removesuffix(SIGNATURE).rstrip()) for one in letters_for(advice)
    )
    drafts = {one.who: Draft(one, None) for one in unsigned}
    for who in drafts.keys() & edited.keys():
        standard, own = drafts[who].standard, edited[who]
        named = _others_named(situation, advice, standard, f"{own.subject}\n{own.body}")
        drafts[who] = Draft(standard, own, tuple(named))
    return drafts


def signed(situation: Situation, drafts: list[Draft]) -> list[Letter]:
    """Ready to send. None goes out with dates that no longer hold, or with another's name."""
    if held := [one.standard.to for one in drafts if one.problem]:
        raise PlciError(f"Look at the edited letter first. It is addressed to {listed(held)}.")
    signature = situation.signature or SIGNATURE
    return [replace(one.letter, body=f"{one.letter.body}\n{signature}") for one in drafts]


def with_signature(situation: Situation, signature: str) -> Situation:
    if len(signature) > LONGEST_SIGNATURE:
        raise PlciError(f"A signature has up to {LONGEST_SIGNATURE} characters.")
    return replace(situation, signature=signature)


def with_edit(situation: Situation, draft: Draft, subject: str, body: str) -> Situation:
    """Words that are the standard ones again are no edit."""
    standard = draft.standard
    if not (subject and body) or len(subject) > LONGEST_SUBJECT or len(body) > LONGEST_LETTER:
        raise PlciError(
            f"A letter needs a subject of up to {LONGEST_SUBJECT} characters, and a text of up to "
            f"{LONGEST_LETTER:,}."
        )
    letters = without_edit(situation, standard.who).letters
    if (subject, body) != (standard.subject, standard.body):
        letters += (EditedLetter(standard.who, subject, body, draft.digest),)
    return replace(situation, letters=letters)


def without_edit(situation: Situation, who: str) -> Situation:
    return replace(situation, letters=tuple(one for one in situation.letters if one.who != who))


def _others_named(situation: Situation, advice: Advice, standard: Letter, text: str) -> list[str]:
    """The cases and those who stay away. An id with a digit could as well be a date."""
    cases = (case.name or case.id for case in situation.cases.cases)
    names = dict.fromkeys(filter(None, (*cases, *(row.name for row in advice.stay_home))))
    written, usual = _folded(text), _folded(f"{standard.subject}\n{standard.body}")
    return [
        name
        for name in names
        if not re.search(r"\d", name) and _folded(name) in written and _folded(name) not in usual
    ]


def _folded(text: str) -> str:
    """Its words without accents or capitals, each between spaces."""
    letters = unicodedata.normalize("NFKD", text.casefold())
    bare = "".join(letter for letter in letters if not unicodedata.combining(letter))
    words = re.findall(r"\w+", bare)
    return f" {' '.join(words)} "
