"""The tools beside the map, and what each of them shows on it."""

from __future__ import annotations

from math import isfinite

import streamlit as st

from mdga.maps import Highlight
from mdga.maps.units import place_text
from mdga.model.plan import Plan
from mdga.planning import Result
from mdga.ui.adjust.choosers import chooser, view_switch
from mdga.ui.adjust.holding import locks_panel, pins_panel
from mdga.ui.adjust.moving import CHOSEN_CUSTOMER, MoveForm
from mdga.ui.adjust.readiness import prepared_when_ready
from mdga.ui.workspace import Workspace
from mdga.workbench.insertion import route_index_of

MOVE, LOCK, PINS = TOOLS = "Move", "Lock routes", "Pins"
_TOOL = "adjust.tool"


def offer_move(work: Workspace, customer_id: str | None) -> None:
    if customer_id is not None:
        work.drafts.update({_TOOL: MOVE, CHOSEN_CUSTOMER: customer_id})


def tools(work: Workspace, result: Result) -> tuple[Plan, Highlight]:
    """The plan to draw, which is a trial while a move is being tried, and what stands out."""
    tool = view_switch(work, "Tool", _TOOL, TOOLS, width="stretch")
    if tool == MOVE:
        return _move_panel(work, result)
    return result.plan, (locks_panel if tool == LOCK else pins_panel)(work, result)


def _move_panel(work: Workspace, result: Result) -> tuple[Plan, Highlight]:
    if work.project.stale:
        st.info("Re-plan first. A move can only be costed on a plan that matches its data.")
        return result.plan, Highlight()
    prepared = prepared_when_ready(work, result)
    if prepared is None:
        return result.plan, Highlight()
    customer_id = _choose_customer(work, result)
    if customer_id is None:
        st.caption(
            "Then pick another depot, route or position. You see the change in cost, "
            "and any limit that it would break, before anything changes."
        )
        return result.plan, Highlight()
    customer = prepared.problem.customers[prepared.problem.customer_index[customer_id]]
    move = MoveForm(work, prepared, result, customer).draw()
    plan = move.after if move is not None and isfinite(move.cost_change) else result.plan
    route = route_index_of(plan, customer_id) if move is not None else None
    return plan, Highlight(route=route, customers=(customer_id,))


def _choose_customer(work: Workspace, result: Result) -> str | None:
    """The unserved come first, since they are the likeliest to need a hand."""
    names = {customer.id: place_text(customer) for customer in result.dataset.customers}
    labels = {left.id: f"{names[left.id]} · unserved" for left in result.plan.unserved}
    labels |= {key: name for key, name in names.items() if key not in labels}
    chosen = work.drafts.get(CHOSEN_CUSTOMER)
    chosen = chosen if chosen in labels else None
    chooser(
        work,
        st.selectbox,
        "Customer",
        CHOSEN_CUSTOMER,
        chosen,
        options=list(labels),
        format_func=labels.get,
        index=None,
        placeholder="Click a customer on the map, or type its name",
    )
    return chosen
