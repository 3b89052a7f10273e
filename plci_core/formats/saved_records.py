"""People's records in our own files: as JSON objects, and as two tables."""

import csv
import io
from collections.abc import Mapping, Sequence
from datetime import date
from functools import cache
from typing import Any

from pydantic import TypeAdapter, ValidationError

from plci_core.base.errors import PlciError
from plci_core.base.stored import damaged
from plci_core.formats.tables.saved_layout import LAYOUTS
from plci_core.formats.tables.sheets import Sheet
from plci_core.formats.vocabulary.headings import plain
from plci_core.network.network import Network
from plci_core.network.records import PersonRecord

RECORD_KEYS = [tuple(map(plain, LAYOUTS[name].columns)) for name in ("details", "immunisation")]
_LISTS = ("works_in", "high_risk", "against", "dose_days")


@cache
def _adapter() -> TypeAdapter[tuple[PersonRecord, ...]]:
    return TypeAdapter(tuple[PersonRecord, ...])


def record_to_dict(record: PersonRecord) -> dict[str, Any]:
    """Without what is empty, and with ISO dates."""
    (fields,) = _adapter().dump_python((record,), mode="json", exclude_defaults=True)
    for entry in fields.get("immunisations", ()):
        if "dose_days" in entry:
            entry["dose_days"] = [date.fromordinal(day).isoformat() for day in entry["dose_days"]]
    return dict(fields)


def records_from_dicts(records: Any, what: str) -> tuple[PersonRecord, ...]:
    """The records that `record_to_dict` wrote. `what` names them in an error."""

    def with_day_numbers(entry: dict[str, Any]) -> dict[str, Any]:
        days = [date.fromisoformat(day).toordinal() for day in entry.get("dose_days", ())]
        return entry | {"dose_days": days}

    if records == []:
        return ()
    try:
        return _adapter().validate_python(
            [
                record
                | {"immunisations": list(map(with_day_numbers, record.get("immunisations", ())))}
                for record in records
            ]
        )
    except ValidationError as error:
        raise damaged(what, error) from None
    except (AttributeError, TypeError, ValueError):
        raise PlciError(f"{what} is damaged, or has a dose whose day is no ISO date.") from None


def record_rows(network: Network) -> dict[str, list[Any]]:
    """The rows of the tables Details and Immunisations. A list is one cell, with semicolons."""

    def row(person: str, fields: dict[str, Any], table: str) -> list[Any]:
        values = (fields.get(column, "") for column in LAYOUTS[table].columns[1:])
        return [person, *(_joined(one) if isinstance(one, list) else one for one in values)]

    people = list(zip(network.ids.tolist(), map(record_to_dict, network.records), strict=False))
    return {
        "details": [row(person, fields, "details") for person, fields in people],
        "immunisation": [
            row(person, entry, "immunisation")
            for person, fields in people
            for entry in fields.get("immunisations", ())
        ],
    }


def _joined(texts: list[str]) -> str:
    cell = io.StringIO()
    csv.writer(cell, delimiter=";").writerow(texts)
    return cell.getvalue().removesuffix("\r\n")


def _parts(cell: str) -> list[str]:
    try:
        return next(csv.reader(io.StringIO(cell, newline=""), delimiter=";"))
    except csv.Error:
        return [cell]


def records_from_tables(
    network: Network, sheets: Sequence[Sheet], position: Mapping[str, int]
) -> tuple[PersonRecord, ...]:
    """The records in the tables of `record_rows`, for the people who are still in the network."""
    if not sheets:
        return ()
    people: list[dict[str, Any]] = [{"immunisations": []} for _ in range(network.people)]
    for sheet in sheets:
        is_details = sheet.keys == RECORD_KEYS[0]
        names = LAYOUTS["details" if is_details else "immunisation"].columns[1:]
        for person, *cells in zip(*sheet.columns, strict=True):
            fields: dict[str, Any] = {
                name: _parts(cell) if name in _LISTS else cell
                for name, cell in zip(names, cells, strict=True)
                if cell
            }
            if person in position and is_details:
                known = [
                    one for one in fields.get("works_in", ()) if one in network.community_names
                ]
                people[position[person]] |= fields | {"works_in": known}
            elif person in position:
                people[position[person]]["immunisations"].append(fields)
    return records_from_dicts(people, sheets[0].name)
