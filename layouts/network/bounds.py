"""How large a network this server lets a visitor make."""

from layouts import visitor
from plci_core.settings import SettingsError

# Contacts are made inside the request, so they are bounded apart from people.
MOST_GENERATED_CONTACTS = 5_000_000


def most_bytes() -> int:
    return visitor.config().max_upload_bytes


def check_people(people: int) -> None:
    most = visitor.config().max_people
    if people > most:
        problem = f"{people:,} people are too many: this server takes at most {most:,}."
        raise SettingsError({"people": problem})


def check_generated(people: int, contacts_each: float | None, field: str) -> None:
    check_people(people)
    contacts = people * (contacts_each or 0) / 2
    if contacts > MOST_GENERATED_CONTACTS:
        problem = (
            f"That would be {contacts:,.0f} contacts; the dashboard generates at most "
            f"{MOST_GENERATED_CONTACTS:,}."
        )
        raise SettingsError({field: problem})
