"""Every measure, and the fields that they give a playbook."""

from plci_core.response.measures.closure import Closure, ClosureFields, FullClosureFields
from plci_core.response.measures.cohorting import Cohorting, CohortingFields
from plci_core.response.measures.exclusion import Exclusion, ExclusionFields
from plci_core.response.measures.isolation import Isolation, IsolationFields
from plci_core.response.measures.keeping_apart import KeepingApart, KeepingApartFields
from plci_core.response.measures.measure import Entry, Measure
from plci_core.response.measures.pausing import Pausing, PausingFields
from plci_core.response.measures.tracing import Tracing, TracingFields
from plci_core.response.model import Model

# In the order in which they act on a day's reports, and in which a rule names them.
MEASURES: tuple[type[Measure], ...] = (
    Isolation,
    Exclusion,
    Tracing,
    Closure,
    KeepingApart,
    Pausing,
    Cohorting,
)


class MeasureFields(
    CohortingFields,
    PausingFields,
    ExclusionFields,
    FullClosureFields,
    KeepingApartFields,
    ClosureFields,
    TracingFields,
    IsolationFields,
):
    """A playbook's text lists the fields from the last of these classes to the first."""


def entries_of(model: Model) -> dict[str, tuple[Entry, type[Measure]]]:
    """What can be entered as taken in a setting, by its kind, with the measure that has it."""
    return {entry.kind: (entry, one) for one in MEASURES for entry in one.entries(model)}
