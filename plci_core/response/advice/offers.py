"""What the guidance offers to contacts: a vaccine or prophylaxis, and whose record to find."""

from collections.abc import Callable, Iterator
from itertools import groupby

from plci_core.base.words import counted
from plci_core.disease.guidance.rule import Rule
from plci_core.response.advice.contacts import AT_HOME, Contacts, Exposure
from plci_core.response.advice.illness import MISSING, Day
from plci_core.response.advice.values import Action
from plci_core.response.advice.words import cite
from plci_core.response.settings import PEOPLE
from plci_core.response.situation import Situation

# A live vaccine may harm these, so they are offered prophylaxis or a doctor's advice instead.
NO_LIVE_VACCINE = {"pregnant", "immunosuppressed"}
LIVE_VACCINES = ("measles", "mumps", "chickenpox")
AT_RISK = "pregnant, under a year old or immunosuppressed"


class Offers:
    def __init__(self, situation: Situation, contacts: Contacts) -> None:
        self._situation, self._model, self._contacts = situation, situation.model, contacts
        preset = situation.model.disease.preset
        self._vaccine = preset.vaccine.name if preset and preset.vaccine else "the vaccine"

    def actions(self) -> Iterator[Action]:
        for rule in self._model.rules("vaccinate"):
            yield from self._first_doses(rule)
        for rule in self._model.rules("second_dose"):
            yield from self._second_doses(rule)
        for rule in self._model.rules("prophylaxis"):
            yield from self._prophylaxis(rule)
        yield from self._records()

    def _first_doses(self, rule: Rule) -> Iterator[Action]:
        def needs_one(person: int) -> bool:
            is_covered = self._contacts.is_immune(person) or self._contacts.doses(person)
            return not is_covered and self._may_be_vaccinated(person)

        excluding = bool(self._model.rules("exclude"))
        for people, deadline in self._by_deadline(rule, needs_one):
            who = counted(len(people), *PEOPLE) if people else "everyone"
            who += " without a dose on record"
            text = f"Offer {self._vaccine} to {who} {self._by(deadline)}."
            why = "A dose lets them come back at once." if rule.readmits and excluding else ""
            if deadline.day < self._situation.today:
                text = (
                    f"The window in which {self._vaccine} can stop this infection shut on "
                    f"{self._situation.show_day(deadline.day)}. Still offer it to {who}."
                )
                why = "It protects against later exposures"
                why += ", but does not let them come back sooner." if excluding else "."
            elif rule.days is not None:
                why = "A dose by then can stop the illness"
                why += ", and lets them come back." if rule.readmits and excluding else "."
            yield self._action("vaccinate", rule, people, deadline, text, why)

    def _second_doses(self, rule: Rule) -> Iterator[Action]:
        """A dose from this outbreak is too recent to repeat, and one is enough for most adults."""
        contacts, start = self._contacts, self._contacts.illnesses[0].first_infectious.day

        def has_only_one(person: int) -> bool:
            is_recent = any(day >= start - 28 for day in contacts.record_of(person).dose_days)
            has_one = contacts.doses(person) == 1 and not contacts.is_immune(person)
            return has_one and not is_recent and self._may_be_vaccinated(person)

        if people := sorted(filter(has_only_one, contacts.reached(rule))):
            who = counted(len(people), "person who has", "people who have")
            text = f"Offer a second dose of {self._vaccine} today to {who} had one."
            today = Day(self._situation.today)
            yield self._action("vaccinate", rule, people, today, text, "They may stay meanwhile.")

    def _prophylaxis(self, rule: Rule) -> Iterator[Action]:
        model, contacts = self._model, self._contacts
        given = {one.who for one in self._situation.measures if one.kind == "prophylaxis"}

        def qualifies(person: int) -> bool:
            risks = model.network.record_of(person).high_risk
            if rule.role == "resident" and not model.roles.resident[person]:
                return False
            if rule.condition == "if_baby_at_home" and not self._has_baby_at_home(person):
                return False
            if rule.who == "high_risk":
                is_safe = model.disease.name in LIVE_VACCINES and contacts.is_immune(person)
                return bool(risks) and (not is_safe or "immunosuppressed" in risks)
            return rule.who == "all" or not contacts.is_protected(person)

        def needs_it(person: int) -> bool:
            return qualifies(person) and model.network.ids[person] not in given

        is_all_given = any(map(qualifies, contacts.reached(rule)))
        for people, deadline in self._by_deadline(rule, needs_it, unnamed=not is_all_given):
            who = self._offered_to(rule, len(people))
            text = f"Offer {rule.text} to {who} {self._by(deadline)}."
            if deadline.day < self._situation.today:
                shut = self._situation.show_day(deadline.day)
                text = f"The window for {rule.text} for {who} shut on {shut}."
            authority = model.guidance.authority if model.guidance else ""
            why = f"A prescriber decides: call their doctor, or {authority}."
            if not people and rule.who == "high_risk":
                why = f"The list marks nobody as such, so ask. {why}"
            yield self._action("prophylaxis", rule, people, deadline, text, why)

    def _offered_to(self, rule: Rule, count: int) -> str:
        if rule.who == "high_risk":
            if not count:
                return f"any contact who is {AT_RISK}"
            return f"{counted(count, 'contact')} at high risk"
        if rule.scope == "household":
            is_narrow = rule.condition == "if_baby_at_home"
            baby = " where there is a baby or a pregnancy" if is_narrow else ""
            listed = f" ({count:,} of them on the list)" if count else ""
            return f"those who live with a case{baby}{listed}"
        noun = self._model.setting.member if rule.role == "resident" else PEOPLE
        who = (
            counted(count, f"well {noun.one}", f"well {noun.many}")
            if count
            else f"well {noun.many}"
        )
        return f"{who} in a case's {self._model.noun.one}" if rule.scope == "group" else who

    def _records(self) -> Iterator[Action]:
        contacts = self._contacts
        rules = [
            rule
            for rule in self._model.rules("exclude", "vaccinate")
            if rule.who == "unprotected" and rule.condition == "always"
        ]
        exposed = {person for rule in rules for person in contacts.reached(rule)}
        people = [
            person
            for person in sorted(exposed)
            if not contacts.record_of(person).is_known and not contacts.is_immune(person)
        ]
        if people:
            who = counted(len(people), *PEOPLE)
            records = "record" if len(people) == 1 else "records"
            text = f"Find the vaccination {records} of {who} today."
            why = "Until a record is found, they count as not immune."
            yield self._action(
                "find_record", rules[0], people, Day(self._situation.today), text, why
            )

    def _by_deadline(
        self, rule: Rule, needs: Callable[[int], bool], unnamed: bool | None = None
    ) -> Iterator[tuple[list[int], Day]]:
        """The people of each deadline. With `unnamed`, where there are none, the deadline alone."""
        contacts, today = self._contacts, self._situation.today
        reached = {who: one for who, one in contacts.reached(rule).items() if needs(who)}

        def deadline(exposure: Exposure) -> Day:
            return Day(today) if rule.days is None else exposure.date

        def day_of(person: int) -> int:
            return max(deadline(reached[person]).day, today - 1)  # all that are past go together

        for _, group in groupby(sorted(sorted(reached), key=day_of), day_of):
            people = list(group)
            yield people, max(deadline(reached[person]) for person in people)
        if not reached and (not self._situation.has_ids if unnamed is None else unnamed):
            exposures = contacts.exposures(rule)
            on_site = [one for one in exposures if one.where != AT_HOME]
            if deciding := contacts.deciding(rule, on_site or exposures):
                yield [], deadline(deciding[-1])

    def _by(self, deadline: Day) -> str:
        if deadline.day == self._situation.today:
            return "today"
        return f"by {self._situation.show_day(deadline.day)}"

    def _may_be_vaccinated(self, person: int) -> bool:
        risks = self._model.network.record_of(person).high_risk
        return self._model.disease.name not in LIVE_VACCINES or NO_LIVE_VACCINE.isdisjoint(risks)

    def _has_baby_at_home(self, person: int) -> bool:
        network = self._model.network
        home = self._model.households.household
        return any(
            not {"infant", "pregnant"}.isdisjoint(network.record_of(other).high_risk)
            for other in (home == home[person]).nonzero()[0].tolist()
        )

    def _action(
        self, kind: str, rule: Rule, people: list[int], deadline: Day, text: str, why: str
    ) -> Action:
        situation = self._situation
        if deadline.missing:
            why += f" The date of {MISSING[deadline.missing]} would settle this deadline."
        offers = {"prophylaxis": rule.text, "find_record": "Find the vaccination record"}
        doses = f"a {'second ' if rule.kind == 'second_dose' else ''}dose of {self._vaccine}"
        return Action(
            kind,
            tuple(self._model.network.ids[person] for person in people),
            situation.cases.plain_day(deadline.day),
            why.strip(),
            text,
            deadline.day,
            rules=(cite(situation, rule),),
            provisional=bool(deadline.missing),
            missed=deadline.day < situation.today,
            what=offers.get(kind, doses),
            for_high_risk=rule.who == "high_risk",
            readmits=kind == "vaccinate" and rule.readmits,
        )
