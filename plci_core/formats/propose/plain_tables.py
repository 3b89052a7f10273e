"""What each plain table holds: contacts, people, travel or regions. Names speak first."""

import re
from collections.abc import Sequence

from plci_core.formats.apply.network import lists_people as shape_lists_people
from plci_core.formats.apply.pairs import PAIR_SHAPES
from plci_core.formats.apply.region_places import has_places
from plci_core.formats.options import ReadOptions
from plci_core.formats.propose.ends import named_ends, usual_ends
from plci_core.formats.propose.proposal import Proposal, one_shape_of
from plci_core.formats.propose.regions import population_columns
from plci_core.formats.propose.rosters import CONTACT_TITLE, lists_people, lists_people_alone
from plci_core.formats.tables.cell_text import listed
from plci_core.formats.tables.content import id_keys, variety
from plci_core.formats.tables.missing import MISSING
from plci_core.formats.tables.numbers import share_of_numbers
from plci_core.formats.tables.sheets import Sheet
from plci_core.formats.vocabulary.headings import ends_of, names_for

_PEOPLE_TITLE = re.compile(r"people|person|node|vertices|communit|group|label|meta|member|roster")
# What each table holds so far, or "" where nothing tells.
Holdings = dict[Proposal, str]


def settle_plain_tables(tables: Sequence[Proposal], options: ReadOptions) -> None:
    """Give a shape to each table that has none yet."""
    holds = {
        table: _by_shape(table) or table.sheet.role or _by_names(table, options) for table in tables
    }
    guessed = [table for table in tables if not (table.shape or table.sheet.role)]
    if "regions" in holds.values():
        holds |= {
            one: "regions" for one in guessed if has_places(one.sheet) and not named_ends(one.sheet)
        }
    if options.layout == "roster":  # beside a table of people, one of contacts is left out
        other = "ignore" if "people" in holds.values() else "people"
        holds |= {
            one: other if holds[one] else "people"
            for one in guessed
            if holds[one] in ("", "contacts")
        }
    elif not {"contacts", "regions"}.intersection(holds.values()):
        holds |= _without_named_contacts(
            [one for one in guessed if holds[one] in ("", "people")], holds
        )
    holds |= {one: "group names" for one in guessed if _names_groups(one, holds)}
    unknown = [table for table in tables if not holds[table] and len(table.sheet.columns) > 1]
    if "contacts" not in holds.values() and unknown:
        if "regions" in holds.values():
            holds |= dict.fromkeys(unknown, "travel")
        elif "people" in holds.values() and all(
            _is_beside_the_point(one, holds) for one in unknown
        ):
            holds |= dict.fromkeys(unknown, "ignore")
        else:
            holds[min(unknown, key=lambda one: _signs_of_people(one, unknown))] = "contacts"
    if undecided := [table for table in unknown if not holds[table]]:
        mentioned = set().union(*(_ends(table) for table in tables if holds[table] == "contacts"))
        holds |= {table: _by_content(table, mentioned) for table in undecided}
    for table in tables:
        may_be_travel = (
            table in guessed or (table.shape == "matrix" and not table.remembered)
        ) and not table.sheet.role
        is_doubtful = holds[table] == "contacts" or (
            table in unknown and len(table.sheet.columns) > 2
        )
        if may_be_travel and is_doubtful and len(tables) > 1 and _joins_places(table, holds):
            holds[table] = "travel"
    for table, holding in holds.items():
        if table.shape == "matrix" and "travel" in (holding, table.sheet.role):
            table.shape = "travel matrix"
        table.shape = (
            table.shape
            or holding.replace("contacts", "pairs")
            or ("ignore" if table.sheet.bundled else "")
        )
    for table in (table for table in tables if not table.shape):
        sheet = table.sheet
        start = listed([cells[0] for cells in sheet.columns if cells] or sheet.header, 5)
        why = "it has one column" if len(sheet.columns) < 2 else "it fits no other table"
        question = (
            f"It is not clear what {sheet.name} holds: {why} (it starts with {start}). Contacts "
            "need two ids in a row, and people an id and a group. Check the separator, or set the "
            "roles option."
        )
        raise table.refusal(None, question, one_shape_of("people", "pairs", "ignore"))


def _by_shape(table: Proposal) -> str:
    if table.shape in PAIR_SHAPES:
        return "travel" if table.shape.startswith("travel") else "contacts"
    return "people" if table.shape and shape_lists_people(table) else table.shape


def _by_names(table: Proposal, options: ReadOptions) -> str:
    sheet, ids = table.sheet, table.sheet.named(names_for("id"))
    if (
        named_ends(sheet)
        or sheet.is_named_by(options.source_column, options.target_column)
        or table.columns("source", "target")
    ):
        return "contacts"
    counts = any(share_of_numbers(sheet.columns[at]) for at in population_columns(sheet))
    if counts or sheet.is_named_by(options.population_column) or table.columns("population"):
        return "regions"
    if sheet.bundled and sheet.title.casefold() == "contacts":
        return "contacts"
    of_people = ("community", "id", "risk", "household", "immune")
    if sheet.is_named_by(
        *(getattr(options, f"{one}_column") for one in of_people)
    ) or table.columns("id", "name", "community"):
        return "people"
    if len(sheet.keys) == 2 and sheet.keys[0] in names_for("region") and not ids:
        return "regions" if share_of_numbers(sheet.columns[1]) > 0.5 else ""
    is_described = len(sheet.keys) == len(ids) or sheet.named(names_for("community risk"))
    is_usual = ids and is_described and not sheet.named(names_for("weight"))
    return "people" if is_usual or lists_people(sheet) else ""


def _without_named_contacts(open_tables: list[Proposal], holds: Holdings) -> Holdings:
    """A roster, unless a table that is named like one of people pairs them."""
    found = {
        table: "people"
        if lists_people(table.sheet, [one.sheet for one in holds if one is not table])
        else ""
        for table in open_tables
        if any(table.sheet.header) and not table.columns("id", "name", "community")
    }
    rest = [table for table in open_tables if not (holds | found)[table]]
    others = [table.sheet for table in holds if table not in rest]
    are_alike = len({len(table.sheet.columns) for table in rest}) == 1
    if are_alike and all(lists_people_alone(table.sheet, others) for table in rest):
        found |= dict.fromkeys(rest, "people")
    return found


def _names_groups(table: Proposal, holds: Holdings) -> bool:
    """Whether its ids are those of classes or schools, which another table refers to."""
    sheet = table.sheet
    ids = [one for one in sheet.of_kind("id", "group")[:1] if one.says("id") and one.variety == 1]
    if (
        not ids
        or holds[table] not in ("", "people")
        or any(one.says("person first_name last_name") for one in sheet.cols)
    ):
        return False
    others = [
        one.sheet
        for one in holds
        if holds[one] in ("people", "group names") and one.sheet.keys != sheet.keys
    ]
    references = [
        one for other in others for one in other.cols if one.says("id") and not one.says("person")
    ]
    return any(one.variety < 1 and set() < one.values <= ids[0].values for one in references)


def _is_beside_the_point(table: Proposal, holds: Holdings) -> bool:
    """A sheet of a workbook that mentions none of the people on its roster."""
    if not table.sheet.bundled or CONTACT_TITLE.search(table.sheet.title.casefold()):
        return False
    columns = (cells for one in holds if holds[one] == "people" for cells in one.sheet.columns)
    known = id_keys(cell for cells in columns if variety(cells) > 0.8 for cell in cells)
    ends = id_keys(_ends(table))
    return 2 * len(known & ends) <= len(ends)


def _ends(table: Proposal) -> set[str]:
    sheet = table.sheet
    if table.shape.endswith("matrix"):
        numbers = map(str, range(1, len(sheet.columns) + 1))
        labels = {"none": numbers, "top": [*sheet.header, *numbers], "columns": sheet.header}
        return set(labels.get(table.setting("labels"), sheet.columns[0])) - MISSING
    of_people = ("id", "source", "target", "contact", "infector", "member")
    columns = table.columns(*of_people) or usual_ends(sheet) or range(len(sheet.columns))
    return set().union(*(table.text("id"), *(sheet.columns[at] for at in columns))) - MISSING


def _is_like_people(sheet: Sheet) -> bool:
    """People are listed once each, beside fewer groups."""
    return variety(sheet.columns[0]) > 0.9 and variety(sheet.columns[1]) < 0.7


def _signs_of_people(table: Proposal, tables: Sequence[Proposal]) -> tuple[bool | float, ...]:
    """The weightier sign first. Of some unnamed tables, the one with the least has the contacts."""
    sheet, title = table.sheet, table.sheet.title.casefold()
    ids = set(sheet.columns[0])
    return (
        any(_ends(other) <= ids for other in tables if other is not table),
        not CONTACT_TITLE.search(title),
        bool(_PEOPLE_TITLE.search(title)),
        ids.isdisjoint(sheet.columns[1]),
        variety(sheet.columns[0]),
    )


def _by_content(table: Proposal, mentioned: set[str]) -> str:
    """What a further table holds, given the people that the contacts mention."""
    sheet = table.sheet
    for cells in sheet.columns[: 30 if any(sheet.header) else 1]:
        known = len(mentioned.intersection(cells))
        if known < min(len(mentioned), len(cells)) / 2 or variety(cells) < 0.6:
            continue
        if cells is not sheet.columns[0] and usual_ends(sheet) and not sheet.named(names_for("id")):
            continue
        apart = mentioned.isdisjoint(sheet.columns[1])
        grouped = known == len(mentioned) >= 2 * len(set(sheet.columns[1]))
        if (
            any(sheet.header)
            or apart
            or grouped
            or _is_like_people(sheet)
            or _PEOPLE_TITLE.search(sheet.title.casefold())
        ):
            last = sheet.columns[-1]  # groups repeat; populations are large, and all differ
            are_large = all(cell.isdecimal() and len(cell) > 3 for cell in last)
            return (
                "regions"
                if are_large and variety(last) == 1 and mentioned.isdisjoint(last)
                else "people"
            )
    ends = _ends(table)
    return "contacts" if len(ends & mentioned) >= len(ends) / 4 > 0 else ""


def _joins_places(table: Proposal, holds: Holdings) -> bool:
    sheet = table.sheet
    if "regions" in holds.values():
        return holds[table] == "contacts"
    others = [other for other in holds if other is not table and holds[other] == "contacts"]
    by_group = sheet.named_pair(ends_of("groups")) and not sheet.named_pair(ends_of("people"))
    if sheet.named(names_for("travellers")) or by_group:
        return bool(others) or "people" in holds.values()
    if not others or "travel" in sheet.title.casefold():
        return bool(others)
    # Contacts join ids, and travel joins the values of some other column of the people.
    ends = _ends(table)
    people = [
        one for one in holds if one is not table and (holds[one] == "people" or one.columns("id"))
    ]
    columns = [cells for one in people for cells in one.sheet.columns]
    columns += [cells for other in others for cells in other.sheet.columns[3:5]]
    is_groups = any(variety(cells) < 1 and ends <= set(cells) for cells in columns)
    return is_groups and any(not _ends(other) <= ends for other in others)
