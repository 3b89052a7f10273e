"""PLCI: which contacts and travel links to limit in an outbreak, when, and at what cost.

The names below are the supported interface. The modules behind them may change in any release.
Each is imported on first use, so that a program or a command pays only for what it needs.
"""

from importlib import import_module
from typing import TYPE_CHECKING

# The function `regions` shares its name with a subpackage, which Python binds here when it is
# first imported. So that import comes now, and the name is freed for the function.
import_module(f"{__name__}.regions")
globals().pop("regions", None)

__version__ = "0.3.0"

# In the order of docs/api.md.
_MODULE_OF = {
    "Network": "network.network",
    "read_network": "formats.reading",
    "write_network": "formats.writing",
    "from_networkx": "formats.networkx_graphs",
    "to_networkx": "formats.networkx_graphs",
    "example": "network.examples",
    "generate": "network.generator",
    "Parameters": "limitation.engine.parameters",
    "plan": "api.plan",
    "TimestampPlan": "api.plan",
    "simulate": "limitation.simulation.outbreak",
    "Outbreak": "limitation.simulation.outbreak",
    "compare": "api.compare",
    "Comparison": "api.compare",
    "prepare": "response.prepare",
    "Preparation": "response.prepare",
    "read_cases": "formats.case_reading",
    "LineList": "formats.cases.line_list",
    "Measure": "formats.cases.line_list",
    "respond": "response.respond",
    "Response": "response.respond",
    "replay": "response.replay",
    "Replay": "response.replay",
    "drill": "response.drill",
    "regions": "api.regions",
    "RegionResult": "api.regions",
    "PlciError": "base.errors",
}

__all__ = list(_MODULE_OF)

if TYPE_CHECKING:  # the same names, for editors and type checkers
    from plci_core.api.compare import Comparison, compare
    from plci_core.api.plan import TimestampPlan, plan
    from plci_core.api.regions import RegionResult, regions
    from plci_core.base.errors import PlciError
    from plci_core.formats.case_reading import read_cases
    from plci_core.formats.cases.line_list import LineList, Measure
    from plci_core.formats.networkx_graphs import from_networkx, to_networkx
    from plci_core.formats.reading import read_network
    from plci_core.formats.writing import write_network
    from plci_core.limitation.engine.parameters import Parameters
    from plci_core.limitation.simulation.outbreak import Outbreak, simulate
    from plci_core.network.examples import example
    from plci_core.network.generator import generate
    from plci_core.network.network import Network
    from plci_core.response.drill import drill
    from plci_core.response.prepare import Preparation, prepare
    from plci_core.response.replay import Replay, replay
    from plci_core.response.respond import Response, respond
else:

    def __getattr__(name: str) -> object:
        if name not in _MODULE_OF:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"{__name__}.{_MODULE_OF[name]}"), name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
