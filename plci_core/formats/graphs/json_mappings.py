"""JSON objects that are a table by its columns, or each person's neighbours, as plainer JSON."""

from typing import Any

from plci_core.formats.tables.cell_text import as_text
from plci_core.formats.vocabulary.headings import KNOWN, plain


def as_rows_or_node_link(data: dict[str, Any]) -> Any:
    """Any other object comes back as it is."""
    if isinstance(data.get("adjacency"), list) and isinstance(data.get("nodes"), list):
        people = [node.get("id") if isinstance(node, dict) else node for node in data["nodes"]]
        lists = zip(people, data["adjacency"], strict=False)
        return data | {"links": [link for one, near in lists for link in _links(one, near)]}
    if not data or not all(isinstance(value, list | dict) for value in data.values()):
        return data
    names = sum(len(key) > 1 and plain(key) in KNOWN for key in data)
    if names > 1 and len({len(value) for value in data.values()}) == 1:  # as pandas writes
        columns = [one.values() if isinstance(one, dict) else one for one in data.values()]
        return [dict(zip(data, row, strict=True)) for row in zip(*columns, strict=True)]
    links = [link for person, neighbours in data.items() for link in _links(person, neighbours)]
    targets = [as_text(link["target"]) for link in links]
    if not all(targets) or data.keys().isdisjoint(targets):
        return data
    return {"nodes": list(dict.fromkeys([*data, *targets])), "links": [
        link | {"target": target} for link, target in zip(links, targets, strict=True)
    ]}  # fmt: skip


def _links(person: Any, neighbours: Any) -> list[dict[str, Any]]:
    if isinstance(neighbours, dict):
        ties = [
            (other, tie if isinstance(tie, dict) else {"weight": tie})
            for other, tie in neighbours.items()
        ]
    else:
        others = neighbours if isinstance(neighbours, list) else [neighbours]
        ties = [(one.get("id"), one) if isinstance(one, dict) else (one, {}) for one in others]
    return [tie | {"source": person, "target": other} for other, tie in ties]
