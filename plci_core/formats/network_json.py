"""Our own network document: versioned, columnar, and exact to the last digit."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from plci_core.base.arrays import Mask
from plci_core.base.errors import PlciError
from plci_core.formats.saved_records import record_to_dict, records_from_dicts
from plci_core.formats.tables.cell_text import as_text
from plci_core.formats.tables.context import FORMAT, NETWORK_FORMAT
from plci_core.network.edges import Edges
from plci_core.network.groupings import Grouping
from plci_core.network.network import Network
from plci_core.network.regions import Regions

_KINDS = ((str, "text"), (int, "a number"), (list, "a list"), (dict, "an object"))


def network_to_dict(network: Network) -> dict[str, Any]:
    """Plain lists, ready for JSON. What is the same as its default for all is left out."""
    people = {"id": network.ids.tolist(), "community": network.community.tolist()}
    links = _edges_to_dict(network.links, "travellers")
    details = {
        "community_column": network.community_kind,
        "household_column": network.household_column,
        "groupings": [
            {"name": one.name, "groups": list(one.group_names), "group": one.group.tolist()}
            for one in network.groupings
        ],
        "records": list(map(record_to_dict, network.records)),
        "regions": network.regions and _regions_to_dict(network.regions),
    }
    return {
        "format": FORMAT,
        "version": NETWORK_FORMAT.version,
        "name": network.name,
        "notes": list(network.notes),
        "communities": list(network.community_names),
        "people": people | _unless_ones("risk", network.risk) | _if_any("immune", network.immune),
        "contacts": _edges_to_dict(network.contacts, "weight"),
        "travel_links": links
        | ({"commuters": network.commuters.tolist()} if network.regions else {}),
    } | {key: value for key, value in details.items() if value}


def _regions_to_dict(regions: Regions) -> dict[str, list[Any]]:
    return {
        "residents": regions.residents.tolist(),
        "centres": [[] if np.isnan(xy).any() else xy.tolist() for xy in regions.centres],
        "outlines": [[ring.tolist() for ring in rings] for rings in regions.outlines],
    }


def _edges_to_dict(edges: Edges, weight: str) -> dict[str, list[Any]]:
    return (
        {
            "source": edges.source.tolist(),
            "target": edges.target.tolist(),
            weight: edges.weight.tolist(),
        }
        | _unless_ones("max_limit", edges.max_limit)
        | _if_any("made_up", edges.made_up)
    )


def _unless_ones(key: str, values: NDArray[Any]) -> dict[str, list[Any]]:
    return {} if np.all(values == 1) else {key: values.tolist()}


def _if_any(key: str, marks: Mask) -> dict[str, list[int]]:
    return {key: marks.astype(int).tolist()} if marks.any() else {}


def is_network_document(data: Any) -> bool:
    return isinstance(data, dict) and data.get("format") == FORMAT


def network_from_dict(data: Any) -> Network:
    """The network in a document from `network_to_dict`, of this version or an earlier one."""
    if not is_network_document(data):
        raise PlciError(f"This is not a PLCI network: its 'format' is not {FORMAT!r}.")
    data = NETWORK_FORMAT.upgraded(data | {"version": as_text(data.get("version")) or None})
    ids = _list(data, "people.id", {str})
    links = _edges(data, "travel_links", "travellers")
    groupings = _list(data, "groupings", {dict}) if "groupings" in data else []
    return Network.of(
        ids,
        _positions(data, "people.community", len(ids)),
        _list(data, "communities", {str}),
        _edges(data, "contacts", "weight"),
        links,
        _numbers(data, "people.risk", len(ids)) if "risk" in data["people"] else (),
        _text(data, "name"),
        _list(data, "notes", {str}) if "notes" in data else (),
        community_kind=_text(data, "community_column"),
        groupings=[_grouping({"groupings": one}, len(ids)) for one in groupings],
        household_column=_text(data, "household_column"),
        immune=_marks(data, "people", "immune", len(ids)),
        regions=_regions(data, links) if "regions" in data else None,
        records=records_from_dicts(data.get("records", []), "The network's list of records"),
    )


def _text(data: dict[str, Any], key: str) -> str:
    text = data.get(key, "")
    if not isinstance(text, str):
        raise PlciError(f"The network's {key!r} must be text.")
    return text


def _grouping(data: dict[str, Any], people: int) -> Grouping:
    return Grouping(
        _text(data["groupings"], "name"),
        tuple(_list(data, "groupings.groups", {str})),
        _positions(data, "groupings.group", people),
    )


def _regions(data: dict[str, Any], links: Edges) -> Regions:
    residents = _numbers(data, "regions.residents", None)
    routes = Edges.of()
    if "commuters" in data["travel_links"]:
        commuters = _numbers(data, "travel_links.commuters", len(links))
        routes = Edges.of(links.source, links.target, commuters)
    centres, outlines = (
        _list(data, f"regions.{key}", {list}) if key in data["regions"] else []
        for key in ("centres", "outlines")
    )
    try:
        points = np.array([xy or [np.nan] * 2 for xy in centres], dtype=np.float64)
        shapes = tuple(tuple(np.array(ring, np.float64) for ring in rings) for rings in outlines)
    except (ValueError, TypeError, OverflowError):
        raise PlciError(
            "The centres and outlines of the network's regions must be points."
        ) from None
    return Regions(residents, routes, points, shapes)


def _marks(data: dict[str, Any], part: str, key: str, count: int) -> Mask:
    if key not in data[part]:
        return np.zeros(count, dtype=bool)
    values = _numbers(data, f"{part}.{key}", count, {int, bool})
    if (wrong := (values != 0) & (values != 1)).any():
        at = int(np.argmax(wrong))
        raise _wrong(f"{part}.{key}", at, data[part][key][at], "0 or 1")
    return values == 1


def _edges(data: dict[str, Any], part: str, weight: str) -> Edges:
    source = _positions(data, f"{part}.source", None)
    return Edges.of(
        source,
        _positions(data, f"{part}.target", source.size),
        _numbers(data, f"{part}.{weight}", source.size),
        _numbers(data, f"{part}.max_limit", source.size) if "max_limit" in data[part] else 1.0,
        _marks(data, part, "made_up", source.size),
    )


def _list(data: Any, path: str, kinds: set[type]) -> list[Any]:
    for key in path.split("."):
        data = data.get(key) if isinstance(data, dict) else None
    if not isinstance(data, list):
        raise PlciError(f"The network lacks the list {path!r}.")
    if not kinds.issuperset(map(type, data)):
        at = next(at for at, value in enumerate(data) if type(value) not in kinds)
        raise _wrong(path, at, data[at], next(word for kind, word in _KINDS if kind in kinds))
    return data


def _numbers(
    data: dict[str, Any], path: str, count: int | None, kinds: set[type] | None = None
) -> NDArray[np.float64]:
    values = _list(data, path, kinds or {int, float})
    if count is not None and len(values) != count:
        raise PlciError(f"The network's {path!r} has {len(values):,} entries, not {count:,}.")
    try:
        return np.array(values, dtype=np.float64)
    except OverflowError:
        raise PlciError(f"The network's {path!r} holds a number that is far too large.") from None


def _positions(data: dict[str, Any], path: str, count: int | None) -> NDArray[np.int64]:
    values = _numbers(data, path, count)
    whole = (values == np.floor(values)) & (np.abs(values) < 2**53)
    if not whole.all():
        at = int(np.argmin(whole))
        raise _wrong(path, at, float(values[at]), "a position")
    return values.astype(np.int64)


def _wrong(path: str, at: int, value: object, wanted: str) -> PlciError:
    return PlciError(
        f"Entry {at + 1} of the network's {path!r} must be {wanted}; it is {repr(value)[:60]}."
    )
