"""How a long study tells of its progress."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, TypeVar

Result = TypeVar("Result", covariant=True)


@dataclass(frozen=True)
class Update(Generic[Result]):
    """The share of the work that is done, in what stage, and a way to the results so far.

    `result` takes work, so most updates are never asked for it. Call it before the next update.
    """

    share: float
    stage: str
    result: Callable[[], Result]
