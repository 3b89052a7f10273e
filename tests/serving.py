"""The dashboard under gunicorn with two workers, on a free port of the loopback address,
and the browser that visits it."""

import os
import shutil
import socket
import subprocess
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass
from http.client import HTTPConnection
from pathlib import Path

ROOT = Path(__file__).parent.parent
START_SECONDS = 120
APP = (sys.executable, "app.py", "--port", "{port}")


@dataclass
class Server:
    address: str
    process: subprocess.Popen[bytes]
    home: Path


def chromium_path() -> str | None:
    """None stands for the one that Playwright downloads."""
    return (
        os.environ.get("PLCI_CHROMIUM")
        or shutil.which("chromium-headless-shell")
        or shutil.which("chromium")
    )


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])


@contextmanager
def serving(
    home: Path,
    port: int | None = None,
    command: Sequence[object] = APP,
    folder: Path = ROOT,
    **environment: str,
) -> Iterator[Server]:
    """`{port}` in a word of the command stands for the port."""
    port = port or free_port()
    words = [str(word).replace("{port}", str(port)) for word in command]
    process = subprocess.Popen(
        words, cwd=folder, env={**os.environ, "PLCI_HOME": str(home), **environment}
    )
    try:
        _wait_for(port, process)
        yield Server(f"http://127.0.0.1:{port}/", process, Path(home))
    finally:
        process.terminate()
        process.wait(60)


def _wait_for(port: int, process: subprocess.Popen[bytes]) -> None:
    deadline = time.monotonic() + START_SECONDS
    while process.poll() is None and time.monotonic() < deadline:
        with suppress(OSError), closing(HTTPConnection("127.0.0.1", port, timeout=30)) as probe:
            probe.request("GET", "/healthz")
            if probe.getresponse().status == 200:
                return
        time.sleep(0.1)
    raise RuntimeError("The server did not start")
