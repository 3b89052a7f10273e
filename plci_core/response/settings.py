"""The four settings: who is there, whether they live in, and the words for them."""

from dataclasses import dataclass

from plci_core.network.groupings import COMMUNITY, Noun
from plci_core.network.network import Network
from plci_core.response.assumptions import SettingName

PEOPLE = Noun("person", "people")
STAFF = Noun("member of staff", "staff")
_WORKPLACE_GROUPS = ("team", "office", "department", "shift")


@dataclass(frozen=True)
class Setting:
    """A kind of place.

    Attributes:
        place: What it is called within a sentence.
        member: Those who are not staff.
        group: What its communities are called, unless the list has a word of its own.
        residential: Whether its members live in, so that no measure can send them away.
        remote: Whether those who stay home can work from there.
    """

    name: SettingName
    title: str
    place: str
    member: Noun
    group: Noun
    residential: bool = False
    remote: bool = False

    @property
    def days_lost(self) -> str:
        """What the cost of a playbook is called."""
        return "days in isolation" if self.residential else "days at home"

    def group_noun(self, network: Network) -> Noun:
        """A network without roles or a heading for its groups may be anything, and no school."""
        is_unknown = self.name == "school" and not network.records
        return network.noun if network.noun != COMMUNITY or is_unknown else self.group


_RESIDENTS = Noun("resident", "residents")
SETTINGS: dict[SettingName, Setting] = {
    one.name: one
    for one in (
        Setting("school", "School", "school", Noun("pupil", "pupils"), Noun("class", "classes")),
        Setting("care-home", "Care home", "home", _RESIDENTS, Noun("wing", "wings"), True),
        Setting("workplace", "Workplace", "workplace", STAFF, Noun("team", "teams"), remote=True),
        Setting(
            "other", "Other (ship, dormitory, prison)", "site", _RESIDENTS,
            Noun("unit", "units"), residential=True,
        ),
    )
}  # fmt: skip


def setting_of(network: Network, chosen: SettingName | None) -> Setting:
    """The chosen setting, or else the one that the list's roles and headings point to."""
    if chosen:
        return SETTINGS[chosen]
    roles, group = {record.role for record in network.records}, network.noun.one
    if "pupil" in roles or group in ("class", "year group"):
        return SETTINGS["school"]
    if group == "dormitory":
        return SETTINGS["other"]
    if "resident" in roles or group == "wing":
        return SETTINGS["care-home"]
    if roles == {"staff"} or group in _WORKPLACE_GROUPS:
        return SETTINGS["workplace"]
    return SETTINGS["school"]
