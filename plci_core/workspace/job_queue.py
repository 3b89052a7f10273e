"""Starting queued jobs, each in a process of its own, and noticing those that died.

No process is in charge. Whoever submits, watches or finishes a job calls `advance`, and the table
is the only state, so any web worker may come and go.
"""

import os
import secrets
import sqlite3
import subprocess
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path

import psutil

from plci_core.workspace.database import Database, StorageError

SERVER_PID = "PLCI_SERVER_PID"
KILLED = "Its process ended early: it was killed, ran out of memory, or the server was stopped."
STOPPED = "The server was stopped while it ran."
NICENESS = 10
# A process that has only just been started may not show its arguments yet.
STARTING_SECONDS = 2.0

# Whoever has least running goes first, so that one person cannot hold up a class.
_CLAIM = """
    UPDATE jobs SET state = 'running', attempt = ?, started = ?, due = NULL WHERE id = (
        SELECT id FROM jobs AS waiting WHERE state = 'queued' ORDER BY
        (SELECT count(*) FROM jobs WHERE state = 'running' AND owner = waiting.owner), created
        LIMIT 1)
    RETURNING id"""


def advance(database: Database, most_running: int) -> None:
    """Fail the jobs whose process is gone, and start queued ones while there is room."""
    with database.reading() as connection:
        running = _running(connection)
        waiting = connection.execute("SELECT 1 FROM jobs WHERE state = 'queued'").fetchone()
    if all(map(is_alive, running)) and not (waiting and len(running) < most_running):
        return
    with database.writing() as connection:
        for row in _running(connection):
            if not is_alive(row):
                _fail(connection, row["id"], KILLED)
        while len(_running(connection)) < most_running:
            attempt = secrets.token_hex(8)
            claimed = connection.execute(_CLAIM, (attempt, time.time())).fetchall()
            if not claimed:
                break
            job = claimed[0]["id"]
            try:
                pid = _start(database, job, attempt, most_running)
                connection.execute("UPDATE jobs SET pid = ? WHERE id = ?", (pid, job))
            except OSError as error:
                _fail(connection, job, f"The server could not start a process: {error.strerror}.")


def end_jobs_of(server: int, database: Database) -> None:
    """For a server that is stopping: end its running jobs now. Queued ones wait for the next."""
    with suppress(StorageError), database.writing() as connection:
        for row in filter(is_alive, _running(connection)):
            with suppress(psutil.Error):
                process = psutil.Process(row["pid"])
                if process.environ().get(SERVER_PID) == str(server):
                    workers = process.children(recursive=True)
                    process.kill()
                    _fail(connection, row["id"], STOPPED)
                    for worker in workers:
                        with suppress(psutil.Error):
                            worker.terminate()  # joblib's tracker ignores this, and tidies up


def is_alive(row: sqlite3.Row) -> bool:
    """The attempt's token in a process's arguments tells it from one that got its pid later."""
    try:
        process = psutil.Process(row["pid"])
        if process.status() == psutil.STATUS_ZOMBIE:
            return False
        return (
            row["attempt"] in process.cmdline() or time.time() < row["started"] + STARTING_SECONDS
        )
    except psutil.Error:
        return False


def _running(connection: sqlite3.Connection) -> list[sqlite3.Row]:
    query = "SELECT id, pid, attempt, started FROM jobs WHERE state = 'running'"
    return connection.execute(query).fetchall()


def _fail(connection: sqlite3.Connection, job: str, error: str) -> None:
    connection.execute("UPDATE jobs SET state = 'failed', error = ? WHERE id = ?", (error, job))


def _start(database: Database, job: str, attempt: str, most_running: int) -> int:
    server = os.environ.get(SERVER_PID) or str(os.getpid())
    module = "plci_core.workspace.job_process"
    process = subprocess.Popen(
        [sys.executable, "-m", module, str(database.home), job, attempt, str(most_running)],
        cwd=Path(__file__).parents[2],  # so that it imports this very PLCI
        # A cancelled job leaves its locks to joblib's tracker, which need not say so.
        env={**os.environ, SERVER_PID: server, "PYTHONWARNINGS": "ignore:resource_tracker"},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        # Out of reach of Ctrl-C, but in the same session: Linux compares priorities only there.
        process_group=None if sys.platform == "win32" else 0,
    )
    with suppress(psutil.Error):
        psutil.Process(process.pid).nice(_priority_below(int(server)))

    def reap() -> None:
        if process.wait():
            with suppress(StorageError):
                advance(database, most_running)

    threading.Thread(target=reap, daemon=True).start()
    return process.pid


def _priority_below(server: int) -> int:
    if sys.platform == "win32":
        return psutil.BELOW_NORMAL_PRIORITY_CLASS
    return min(19, int(psutil.Process(server).nice()) + NICENESS)
