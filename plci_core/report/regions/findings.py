"""All that was found about many places on one day, as the reports take it."""

from collections.abc import Sequence
from dataclasses import dataclass

from plci_core.regions.example import MADE_UP
from plci_core.regions.forecast.outlook import Outlook
from plci_core.regions.forecast.replay import RegionReplay
from plci_core.regions.planners.comparison import PolicyComparison
from plci_core.regions.planners.front import PlanFront
from plci_core.regions.planners.plans import RegionPlan
from plci_core.regions.snapshot import Snapshot


@dataclass(frozen=True)
class RegionFindings:
    """The stages that were run. `plan` is the one to announce, which the user may have changed."""

    snapshot: Snapshot
    outlook: Outlook
    replay: RegionReplay | None = None
    front: PlanFront | None = None
    plan: RegionPlan | None = None
    comparison: PolicyComparison | None = None
    questions: Sequence[dict[str, object]] = ()
    seconds: float = 0.0
    first_answer_seconds: float | None = None

    @property
    def warnings(self) -> list[str]:
        made_up = [MADE_UP] if self.snapshot.inputs.made_up else []
        return [*made_up, *self.outlook.warnings, *(self.plan.warnings if self.plan else ())]

    @property
    def notes(self) -> list[str]:
        """What was assumed in reading the tables, and in making weeks of them."""
        inputs = self.snapshot.inputs
        return [
            *inputs.places.notes,
            *(inputs.counts.notes if inputs.counts else ()),
            *self.outlook.notes,
            *(self.comparison.notes if self.comparison else ()),
        ]
