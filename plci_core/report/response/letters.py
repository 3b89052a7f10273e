"""Letters in plain words: one to everyone, and one for each person who stays away.

No letter names anyone but its recipient, nor says in which group the cases are.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from plci_core.base.words import counted
from plci_core.disease.presets import PRESETS
from plci_core.report.printable import render
from plci_core.response.advice.values import Action, Advice, StayHome

SIGNATURE = "[Your name, and how to reach you]"
DRILL = "THIS IS A DRILL. Do not send it: nobody is really ill."


@dataclass(frozen=True)
class Letter:
    """`who` is its recipient's id, or "" for everyone. A blank line ends a paragraph of `body`."""

    who: str
    to: str
    subject: str
    body: str


def letters_for(advice: Advice, signature: str = "") -> list[Letter]:
    """The letter to everyone comes first."""
    ending = f"Yours sincerely,\n{signature.strip() or SIGNATURE}"
    letters = [_to_everyone(advice), *(_to_one(advice, row) for row in advice.stay_home)]
    return [
        Letter(who, to, subject, "\n\n".join([*body, ending])) for who, to, subject, body in letters
    ]


def letters_html(advice: Advice, letters: Sequence[Letter], drill: bool = False) -> bytes:
    """A page for each letter. The text can be changed in the browser before it is printed."""
    return render(
        "response/letters.html",
        title=f"Letters: {advice.heading}",
        day=advice.show(advice.today, year=True),
        drill=DRILL if drill else "",
        letters=[(one, one.body.split("\n\n")) for one in letters],
    )


def _to_everyone(advice: Advice) -> tuple[str, str, str, list[str]]:
    setting, word = advice.setting, advice.disease_word
    readers = {"school": "parents, carers and staff", "workplace": "colleagues"}
    to = readers.get(setting.name, "residents, families and staff")
    body = [
        f"Dear {to},",
        f"{counted(advice.cases, 'case')} of {word} {'has' if advice.cases == 1 else 'have'} been "
        f"reported at our {setting.place}. We are writing to say what we are doing, and what to "
        "look out for.",
        " ".join(_what_we_do(advice)),
        " ".join(_what_to_look_for(advice)),
        " ".join(_what_is_offered(advice)),
        " ".join(_visits(advice)),
        _until_when(advice),
    ]
    return (
        "",
        "Everyone",
        f"{word[0].upper()}{word[1:]} at our {setting.place}",
        [*filter(None, body)],
    )


def _what_we_do(advice: Advice) -> Iterator[str]:
    if advice.setting.residential:
        yield "Ill residents are cared for in their rooms, and ill staff stay off work."
    else:
        yield "Those who are ill stay at home until they can no longer pass it on."
    reasons = {row.reason for row in advice.stay_home}
    if "no_dose" in reasons:
        yield "Those who may have been exposed, and have no vaccination on record, stay away too."
    if "contact" in reasons:
        yield "Some close contacts are staying away too."
    if _of(advice, "close"):  # naming a group would say where the cases are
        yield f"There are further steps in some {advice.noun[1]}."
    if reasons - {"ill"}:
        yield "We are writing to everyone concerned."
    yield from (one.text for one in _of(advice, "stay_home") if not one.who)
    for action in _of(advice, "close_all", "keep_apart", "pause"):
        if action.kind != "keep_apart" or len(action.who) > 1:
            what = action.what[0].lower() + action.what[1:]
            yield f"We will {what} up to and including {advice.show(action.until_day)}."
    if _of(advice, "cohort"):
        yield f"For now, each member of staff works in one {advice.noun[0]} only."


def _what_to_look_for(advice: Advice, person: str = "anyone") -> Iterator[str]:
    if preset := PRESETS.get(advice.disease):
        yield f"The signs are {preset.signs}."
    if advice.setting.residential:
        yield f"If {person} feels ill, please tell us at once."
    else:
        yield f"If {person} falls ill, they should stay at home. Please tell us that day."
    if preset and preset.care:
        yield preset.care
    yield "Get medical help at once for trouble breathing, unusual drowsiness or dehydration."


def _what_is_offered(advice: Advice) -> Iterator[str]:
    if _of(advice, "vaccinate"):
        yield "Please check that vaccinations are up to date, and ask a doctor for any missing one."
    if any(one.for_high_risk for one in _of(advice, "prophylaxis")):
        yield (
            "If anyone who may have been exposed is pregnant, is under a year old or has a weak "
            "immune system, telephone their doctor today. There may be a treatment, which cannot "
            "wait."
        )


def _visits(advice: Advice) -> Iterator[str]:
    if advice.setting.name == "care-home":
        yield "Visits can go on. Please ask the staff what to do when you come."
        yield "If you are ill yourself, please put off your visit."


def _until_when(advice: Advice) -> str:
    over = advice.course.over_day
    if over is None or over <= advice.today:
        return "We will write again if anything changes."
    return (
        f"We will stay on the alert until {advice.show(over, year=True)} at least, and will write "
        "again if anything changes."
    )


def _to_one(advice: Advice, row: StayHome) -> tuple[str, str, str, list[str]]:
    """Staff are written to themselves, and everyone else through their family."""
    you = row.staff or (advice.setting.name == "other")
    last = advice.show(row.until_day, year=True)
    if row.where == "room":
        must = "Please stay in your room" if you else f"{row.name} will be cared for in their room"
    else:
        must = f"Please {'stay' if you else f'keep {row.name}'} at home"
    body = [
        f"Dear {row.name}," if you else f"Dear family of {row.name},",
        f"{_reason(advice, row, you)} {must} up to and including {last}.",
        " ".join(_coming_back(advice, row, you)),
        " ".join(_offers_to(advice, row, you)),
        " ".join(_what_to_look_for(advice, "anyone in your home")) if row.where == "home" else "",
        " ".join(_visits(advice)) if row.where == "room" else "",
        f"If you have questions, please ask us, or {advice.authority}.",
    ]
    subject = "Staying in your room" if you else "Staying in their room"
    to = row.name if you else f"The family of {row.name}"
    return row.id, to, subject if row.where == "room" else "Staying at home", [*filter(None, body)]


def _reason(advice: Advice, row: StayHome, you: bool) -> str:
    word, place = advice.disease_word, advice.setting.place
    they, are, have = ("you", "are", "have") if you else (row.name, "is", "has")
    reasons = {
        "ill": f"We are sorry to hear that {they} {have} been ill. It may be {word}.",
        "contact": f"We have been told that {they} {have} been in close contact with {word}.",
        "no_dose": f"There is {word} at our {place}, and our records do not show that {they} {are} "
        "protected against it. People can pass it on before they feel ill.",
        "closed": f"There is {word} at our {place}, and we are taking a further step to stop it.",
    }
    return reasons[row.reason]


def _coming_back(advice: Advice, row: StayHome, you: bool) -> Iterator[str]:
    they, back = "You" if you else row.name, advice.show(row.back_day, year=True)
    verb = "join the others again" if row.where == "room" else "come back"
    yield f"{they} can {verb} on or after {back}, if well."
    if row.rules:
        yield f"This follows {advice.guidance}."
    if row.reason == "ill":
        yield from (rule.rule for rule in row.rules)
    if row.reason == "ill" and row.provisional:
        yield (
            f"We do not yet know the date of {row.settled_by}, so this day may change."
            + ("" if row.where == "room" else " Please tell us as soon as you know it.")
        )
    elif row.reason != "ill":
        yield "This day may move if there are more cases."


def _offers_to(advice: Advice, row: StayHome, you: bool) -> Iterator[str]:
    them = "you" if you else row.name
    for action in (*_of(advice, "find_record"), *_of(advice, "vaccinate", "prophylaxis")):
        if row.id not in action.who:
            continue
        by = "today" if action.until_day == advice.today else f"by {advice.show(action.until_day)}"
        if action.kind == "find_record":
            yield f"If you have a record of a vaccination for {them}, please send it to us today."
            yield "It may end this time away at once."
        elif action.kind == "prophylaxis":
            when = "today" if action.missed else f"today: it must be given {by}"
            yield f"Please ask a doctor about {action.what} for {them} {when}."
        elif action.missed:
            yield f"We still advise {action.what} for {them}, as it protects in future."
            yield "It is too late for it to shorten this time away."
        else:
            back = f" With it, {them} can come back straight away." if action.readmits else ""
            yield f"Please ask a doctor for {action.what} for {them} {by}.{back}"


def _of(advice: Advice, *kinds: str) -> list[Action]:
    return [action for action in advice.actions if action.kind in kinds]
