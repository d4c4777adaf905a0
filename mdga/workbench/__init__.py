"""What a planner does after the first plan: inspect, adjust, compare and save."""

from mdga.workbench.project import Project, Scenario

__all__ = ["Project", "Scenario"]
