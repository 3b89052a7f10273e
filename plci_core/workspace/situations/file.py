"""The situation file: a network and all else of a situation, in one JSON document."""

import json
from dataclasses import replace

from plci_core.base.errors import PlciError
from plci_core.formats import SourceFile, load_json, network_from_dict, network_to_dict
from plci_core.workspace.situations.situation import Details, Situation

KIND = "plci-situation"


def situation_bytes(situation: Situation) -> bytes:
    network = network_to_dict(situation.network)
    document = {"format": KIND, **situation.details.to_dict(), "network": network}
    return json.dumps(document, separators=(",", ":")).encode()


def is_situation(file: SourceFile) -> bool:
    return f'"{KIND}"'.encode() in file.data[:200]


def read_situation(file: SourceFile) -> Situation:
    document = load_json(file) if file.data.lstrip(b"\xef\xbb\xbf \r\n\t")[:1] == b"{" else None
    if not isinstance(document, dict) or document.get("format") != KIND:
        raise PlciError(
            f"{file.name} is not a PLCI situation file. A class list goes under People, and a "
            "list of who fell ill under Cases."
        )
    document = Details.FORMAT.upgraded(document, file.name)
    try:
        situation = Situation.of(
            network_from_dict(document.get("network")),
            replace(Details.from_dict(document), is_placeholder=False),
        )
        situation.check()
    except PlciError as error:
        raise PlciError(f"{file.name} cannot be opened: {error}") from None
    return situation
