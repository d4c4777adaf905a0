"""Says when the plan no longer matches its data, and offers to re-plan."""

from __future__ import annotations

import streamlit as st

from mdga.model.wording import listed
from mdga.ui.adjust.replanning import start_replan
from mdga.ui.shell import shown_errors
from mdga.ui.text import plain
from mdga.ui.workspace import Workspace


def changes_since_plan(work: Workspace) -> list[str]:
    changes = list(work.project.changes_since_plan)
    if work.result and work.roads and work.roads.label != work.result.plan.distances_used:
        changes.append(f"the distances (now {work.roads.label})")
    return changes


def stale_banner(work: Workspace) -> None:
    if not (changes := changes_since_plan(work)):
        return
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        st.warning(
            f"**This plan is stale.** Changed since it was made: {plain(listed(changes))}.",
            icon=":material/history:",
        )
        pressed = st.button(
            "Re-plan from this plan",
            icon=":material/refresh:",
            type="primary",
            help="Starts from the routes that you have, and keeps the locked ones.",
            disabled=work.busy,
        )
    if pressed:
        with shown_errors():
            start_replan(work)
