"""Search on from the current plan, in the background."""

from __future__ import annotations

from collections.abc import Callable

from mdga.planning import Result, prepare
from mdga.solvers.control import Report
from mdga.ui.kernels import stopped_while_compiling
from mdga.ui.workspace import Workspace
from mdga.workbench import replan
from mdga.workbench.edits import roads_for


def start_replan(work: Workspace) -> None:
    """With the data, settings and roads as they are now. Locked routes stay as they are."""
    project, roads = work.project, work.roads
    dataset, old = project.dataset, project.result
    if dataset is None or old is None:
        return
    if roads is None:
        roads_for(old, roads)  # Refuses to drop a road plan to straight lines unasked.
    same_problem = not project.stale and (roads is None or roads.label == old.plan.distances_used)

    def task(report: Report, stop_requested: Callable[[], bool]) -> Result | None:
        coverage = old.coverage if same_problem else None
        prepared = prepare(
            dataset, project.settings, roads, report, stop_requested, coverage=coverage
        )
        plan = replan(prepared, old.plan, project.locks, report, stop_requested)
        return None if stopped_while_compiling(plan, stop_requested) else prepared.result(plan)

    label = "Re-optimise" if same_problem else "Re-plan"
    work.start_job(label, task, lambda result: work.set_result(result, label))
