"""A plan's problem, without ever measuring roads while the page waits."""

from __future__ import annotations

from mdga.planning import Prepared, Result
from mdga.ui.plan.solving import prepared_for
from mdga.ui.roads import roads_ready
from mdga.ui.workspace import Workspace
from mdga.workbench.edits import roads_for


def prepared_when_ready(work: Workspace, result: Result) -> Prepared | None:
    """None while its roads are being measured, which the page then says."""
    if roads_for(result, work.roads) is not None and not roads_ready():
        return None
    return prepared_for(work, result)
