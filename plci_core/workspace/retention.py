"""Deleting the work of owners who have stayed away. Nothing here deletes unless it is asked to."""

import time
from contextlib import suppress

from plci_core.workspace.database import Database, StorageError
from plci_core.workspace.deletion import delete_owner

DAY_SECONDS = 24 * 3600
# A visit is written down this often at most, and retention waits this much longer in return.
VISIT_SECONDS = 3600


def note_visit(database: Database, owner: str) -> None:
    """Start an owner's period anew. An owner is known from the first document that they store."""
    now = time.time()
    with suppress(StorageError):  # a full disk must not keep anyone from reading
        with database.reading() as connection:
            query = "SELECT 1 FROM owners WHERE owner = ? AND seen < ?"
            if not connection.execute(query, (owner, now - VISIT_SECONDS)).fetchone():
                return
        with database.writing() as connection:
            connection.execute("UPDATE owners SET seen = ? WHERE owner = ?", (now, owner))


def delete_expired(database: Database, days: int) -> int:
    """Delete all the work of each owner who has not been seen for so long, and count them."""
    cutoff, deleted = time.time() - days * DAY_SECONDS - VISIT_SECONDS, 0
    while True:
        with database.writing() as connection:  # an owner at a time, so that others can save
            query = "SELECT owner FROM owners WHERE seen < ?"
            row = connection.execute(query, (cutoff,)).fetchone()
            if row is None:
                return deleted
            delete_owner(connection, row["owner"])
        deleted += 1
