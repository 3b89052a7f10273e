"""A worker's steps take turns, in the order that they came.

Side by side they would share the interpreter anyway, and the one that is saving would hold the
workspace's lock while it waited for all the rest. A turn runs out, so a slow step holds up nobody
for long: it just goes on beside the next.
"""

import threading
import time
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager, suppress

TURN_SECONDS = 0.5

_line: deque[object] = deque()
_moved = threading.Condition()
_turn_ends = 0.0


def in_line() -> int:
    return len(_line)


@contextmanager
def in_turn() -> Iterator[None]:
    ticket = object()
    with _moved:
        _line.append(ticket)
        if len(_line) == 1:
            _begin_turn()
        while ticket in _line and _line[0] is not ticket:
            if not _moved.wait(_turn_ends - time.monotonic()) and time.monotonic() >= _turn_ends:
                _line.popleft()
                _begin_turn()
    try:
        yield
    finally:
        with _moved, suppress(ValueError):  # its turn may have run out
            _line.remove(ticket)
            _begin_turn()


def _begin_turn() -> None:
    global _turn_ends
    _turn_ends = time.monotonic() + TURN_SECONDS
    _moved.notify_all()
