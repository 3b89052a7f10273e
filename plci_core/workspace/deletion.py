"""Deleting work for good, at its owner's wish."""

import sqlite3

from plci_core.workspace.documents import Documents
from plci_core.workspace.scenarios import Scenarios

OWNED_TABLES = ("documents", "recent", "versions", "shares", "operations", "jobs", "owners")


def withdraw_share(scenarios: Scenarios, token: str) -> None:
    documents = scenarios.documents
    with documents.database.writing() as connection:
        query = "DELETE FROM shares WHERE owner = ? AND token = ?"
        connection.execute(query, (documents.owner, token))


def delete_project(scenarios: Scenarios, project: str) -> None:
    """Delete every version of a project, its links, and the parts that no other project uses.

    A network that goes takes the studies of it along, as they cannot be shown without it.
    """
    documents = scenarios.documents
    with documents.database.writing() as connection:
        query = "SELECT project, scenario FROM versions WHERE owner = ?"
        doomed: set[str] = set()
        needed: set[str] = set()
        for row in connection.execute(query, (documents.owner,)).fetchall():
            parts = scenarios.parts_of(row["scenario"])
            (doomed if row["project"] == project else needed).update(parts)
        unused = [(documents.owner, key) for key in doomed - needed]
        connection.executemany("DELETE FROM shares WHERE owner = ? AND scenario = ?", unused)
        connection.executemany("DELETE FROM jobs WHERE owner = ? AND network = ?", unused)
        for table in ("recent", "versions"):
            query = f"DELETE FROM {table} WHERE owner = ? AND project = ?"
            connection.execute(query, (documents.owner, project))
        connection.executemany("DELETE FROM documents WHERE owner = ? AND id = ?", unused)


def delete_everything(documents: Documents) -> None:
    with documents.database.writing() as connection:
        delete_owner(connection, documents.owner)


def delete_owner(connection: sqlite3.Connection, owner: str) -> None:
    """A job that is running stops when it finds its row gone."""
    for table in OWNED_TABLES:
        connection.execute(f"DELETE FROM {table} WHERE owner = ?", (owner,))
