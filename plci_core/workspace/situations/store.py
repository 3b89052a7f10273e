"""One owner's situations, each with its last few versions, its share links and its findings.

Names of ill people are in them, so they are rows that can be erased, not immutable documents.
"""

import hashlib
import json
import secrets
import sqlite3
import time
import zlib
from collections.abc import Iterator
from dataclasses import dataclass, replace

from plci_core.base.errors import PlciError
from plci_core.network.network import Network
from plci_core.workspace.documents import Document, Documents, MissingError
from plci_core.workspace.erasing import Removal, erase
from plci_core.workspace.scenarios import Entry, Scenarios
from plci_core.workspace.situations.situation import Details, Situation
from plci_core.workspace.situations.without_names import without_names

JOB_KIND = "situation"  # such a job's title is its situation's id
KEPT_VERSIONS = 20
KEPT_FINDINGS = 40

_OWN = "owner = ? AND id = ?"
_VERSIONS = f"FROM situations WHERE {_OWN} AND token IS NULL"


@dataclass(frozen=True)
class Saved:
    """The latest version of a situation. `key` changes with its content."""

    id: str
    key: str
    network_key: str
    situation: Situation
    changed: float
    can_undo: bool


@dataclass(frozen=True)
class Situations:
    documents: Documents

    def create(self, situation: Situation) -> Saved:
        return self._add(secrets.token_hex(8), situation, None)

    def change(self, saved: Saved, situation: Situation) -> Saved:
        is_same_network = situation.network is saved.situation.network
        if is_same_network and situation.details == saved.situation.details:
            return saved
        situation = replace(situation, is_placeholder=False)
        changed = self._add(saved.id, situation, saved.network_key if is_same_network else None)
        too_old = f"SELECT rowid {_VERSIONS} ORDER BY rowid DESC LIMIT -1 OFFSET {KEPT_VERSIONS}"
        self._erase_rows(too_old, saved.id)
        return changed

    def undo(self, saved: Saved) -> Saved:
        if saved.can_undo:
            self._erase_rows(f"SELECT max(rowid) {_VERSIONS}", saved.id)
        return self.load(saved.id)

    def load(self, situation_id: object) -> Saved:
        rows = self._rows(f"SELECT * {_VERSIONS} ORDER BY rowid DESC LIMIT 2", situation_id)
        if not rows:
            raise MissingError("This situation is not in your workspace; it may have been deleted.")
        row = rows[0]
        situation = _situation(self.documents, row)
        return Saved(
            row["id"], row["key"], row["network"], situation, row["changed"], len(rows) > 1
        )

    def latest_key(self, situation_id: object) -> str | None:
        rows = self._rows(f"SELECT key {_VERSIONS} ORDER BY rowid DESC LIMIT 1", situation_id)
        return rows[0]["key"] if rows else None

    def recent(self) -> list[Entry]:
        with self.documents.database.reading() as connection:
            rows = connection.execute(
                "SELECT id, key, title, changed, max(rowid) AS place FROM situations "
                "WHERE owner = ? AND token IS NULL GROUP BY id ORDER BY place DESC",
                (self.documents.owner,),
            )
            return [Entry(*row[:4]) for row in rows]

    def delete(self, situation_id: object) -> None:
        """For good: with its versions, links, findings, jobs, and networks unused elsewhere."""
        own = self._own(situation_id)
        self._erase_rows(
            f"SELECT rowid FROM situations WHERE {_OWN}",
            situation_id,
            (f"DELETE FROM jobs WHERE kind = '{JOB_KIND}' AND owner = ? AND title = ?", own),
            (f"DELETE FROM findings WHERE {_OWN}", own),
        )

    def share(self, saved: Saved, with_names: bool) -> str:
        """An unguessable token for a copy of the situation as it is now."""
        token = secrets.token_urlsafe(24)
        if with_names:
            self._add(saved.id, saved.situation, saved.network_key, token)
        else:
            self._add(saved.id, without_names(saved.situation), None, token)
        return token

    def link_count(self, situation_id: object) -> int:
        return len(
            self._rows(f"SELECT 1 FROM situations WHERE {_OWN} AND token > ''", situation_id)
        )

    def withdraw_links(self, situation_id: object) -> None:
        self._erase_rows(f"SELECT rowid FROM situations WHERE {_OWN} AND token > ''", situation_id)

    def open_shared(self, token: object) -> Saved:
        with self.documents.database.reading() as connection:
            query = "SELECT * FROM situations WHERE token = ?"
            row = connection.execute(query, (_as_text(token),)).fetchone()
        if row is None:
            raise PlciError(
                "This link leads nowhere: it is incomplete, or its owner has withdrawn it."
            )
        shared = _situation(replace(self.documents, owner=row["owner"]), row)
        return self.create(replace(shared, is_placeholder=False))

    def finding(self, situation_id: str, key: str) -> Document | None:
        rows = self._rows(f"SELECT body FROM findings WHERE {_OWN} AND key = ?", situation_id, key)
        return _unpacked(rows[0]["body"]) if rows else None

    def keep_finding(self, situation_id: str, key: str, finding: Document) -> None:
        """Nothing is kept for a situation that was deleted meanwhile."""
        own, body = self._own(situation_id), _packed(finding)
        with self.documents.database.writing() as connection:
            connection.execute(
                "INSERT OR REPLACE INTO findings SELECT ?, ?, ?, ? "
                f"WHERE EXISTS (SELECT 1 {_VERSIONS})",
                (*own, key, body, *own),
            )
            connection.execute(
                f"DELETE FROM findings WHERE rowid IN (SELECT rowid FROM findings WHERE {_OWN} "
                f"ORDER BY rowid DESC LIMIT -1 OFFSET {KEPT_FINDINGS})",
                own,
            )
            self.documents.quota.check(connection, self.documents.owner)

    def _add(
        self, situation_id: str, situation: Situation, network: str | None, token: str | None = None
    ) -> Saved:
        network = network or self.documents.put_network(situation.network)
        body, now = _packed(situation.details.to_dict()), time.time()
        key = hashlib.sha256(network.encode() + body).hexdigest()[:32]
        own = self._own(situation_id)
        with self.documents.storing({}, needed=[network]) as connection:
            earlier = connection.execute(f"SELECT 1 {_VERSIONS}", own).fetchone()
            connection.execute(
                "INSERT INTO situations VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
                (*own, key, _title(situation), network, now, token, body),
            )
            self.documents.quota.check(connection, self.documents.owner)
        return Saved(situation_id, key, network, situation, now, earlier is not None)

    def _erase_rows(self, chosen: str, situation_id: object, *first: Removal) -> None:
        """`chosen` selects the rowids. A network goes with the last thing that needs it."""
        owner, own = self.documents.owner, self._own(situation_id)

        def removals(connection: sqlite3.Connection) -> Iterator[Removal]:
            doomed = {row for (row,) in connection.execute(chosen, own)}
            query = "SELECT rowid, network FROM situations WHERE owner = ?"
            networks = dict(connection.execute(query, (owner,)).fetchall())
            unused = {networks.pop(row) for row in doomed if row in networks}
            if unused := unused - set(networks.values()):
                unused -= self._needed_elsewhere(connection)
            yield from first
            for row in doomed:
                yield "DELETE FROM situations WHERE rowid = ?", (row,)
            for network in unused:
                yield "DELETE FROM jobs WHERE owner = ? AND network = ?", (owner, network)
                yield "DELETE FROM documents WHERE owner = ? AND id = ?", (owner, network)

        if first or self._rows(chosen, situation_id):
            erase(self.documents.database, owner, removals)

    def _needed_elsewhere(self, connection: sqlite3.Connection) -> set[str]:
        owner, scenarios = (self.documents.owner,), Scenarios(self.documents)
        versions = connection.execute("SELECT scenario FROM versions WHERE owner = ?", owner)
        needed = {part for (key,) in versions.fetchall() for part in scenarios.parts_of(key)}
        query = f"SELECT network FROM jobs WHERE owner = ? AND kind != '{JOB_KIND}'"
        return needed | {network for (network,) in connection.execute(query, owner)}

    def _rows(self, query: str, situation_id: object, *more: str) -> list[sqlite3.Row]:
        with self.documents.database.reading() as connection:
            return connection.execute(query, (*self._own(situation_id), *more)).fetchall()

    def _own(self, situation_id: object) -> tuple[str, str]:
        return self.documents.owner, _as_text(situation_id)


def _situation(documents: Documents, row: sqlite3.Row) -> Situation:
    network: Network = documents.network(row["network"])
    return Situation.of(network, Details.from_dict(_unpacked(row["body"])))


def _title(situation: Situation) -> str:
    drill = "" if situation.drill is None else "Drill: "
    return f"{drill}{situation.name} · {situation.disease.title}"


def _as_text(value: object) -> str:
    """Ids come from the browser, so they may be anything."""
    return value if isinstance(value, str) and value.isascii() else ""


def _packed(document: Document) -> bytes:
    return zlib.compress(json.dumps(document, separators=(",", ":")).encode(), 1)


def _unpacked(body: bytes) -> Document:
    return dict(json.loads(zlib.decompress(body)))
