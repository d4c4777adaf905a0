"""What re-optimising must leave alone: locked routes and pinned customers."""

from __future__ import annotations

import streamlit as st

from mdga.maps import Highlight
from mdga.maps.units import place_text, units_of
from mdga.planning import Result
from mdga.planning.wording import counted
from mdga.ui.workspace import Workspace
from mdga.workbench.edits import lock, pin, unlock, unpin

TABLE_HEIGHT = 285


def locks_panel(work: Workspace, result: Result) -> Highlight:
    project, routes = work.project, result.plan.routes
    depots = {depot.id: place_text(depot) for depot in result.dataset.depots}
    st.caption("A locked route stays exactly as it is when you re-optimise or re-plan.")
    table = {
        "Route": range(1, len(routes) + 1),
        "Locked": ["Locked" if project.is_locked(route) else "" for route in routes],
        "Depot": [depots[route.depot] for route in routes],
        "Stops": [len(route.stops) for route in routes],
        f"Load ({units_of(result.dataset).load})": [round(route.load, 3) for route in routes],
    }
    rows = _chosen_rows(table, f"adjust.routes.{id(result.plan)}")
    free = [routes[row] for row in rows if not project.is_locked(routes[row])]
    held = [routes[row] for row in rows if project.is_locked(routes[row])]
    with st.container(horizontal=True, vertical_alignment="center"):
        if st.button(
            "Lock", icon=":material/lock:", type="primary", disabled=work.busy or not free
        ):
            work.project = lock(project, free)
            st.rerun()
        if st.button("Unlock", icon=":material/lock_open:", disabled=work.busy or not held):
            work.project = unlock(project, held)
            st.rerun()
        stops = [stop for row in rows for stop in routes[row].stops]
        if st.button(
            "Pin customers",
            icon=":material/keep:",
            help="Keep their customers at the depot, but let the routes change.",
            disabled=work.busy or project.stale or not stops,
        ):
            work.project = pin(project, stops)
            st.rerun()
    st.caption(
        f"{len(project.locks):,} of {counted(len(routes), 'route')} locked."
        + " Tick routes to choose them." * (not rows)
    )
    return Highlight(route=rows[-1]) if rows else Highlight()


def pins_panel(work: Workspace, result: Result) -> Highlight:
    st.caption("A pinned customer keeps its depot in every plan. Its route may change.")
    pinned = [customer for customer in result.dataset.customers if customer.depot is not None]
    if not pinned:
        st.info("Nobody is pinned. Choose a customer under Move, and press Pin to its depot.")
        return Highlight()
    depots = {depot.id: place_text(depot) for depot in result.dataset.depots}
    table = {
        "Customer": [place_text(customer) for customer in pinned],
        "Pinned to": [depots[customer.depot or ""] for customer in pinned],
    }
    rows = _chosen_rows(table, f"adjust.pins.{id(result.dataset)}")
    ids = tuple(pinned[row].id for row in rows or range(len(pinned)))
    label = f"Unpin {counted(len(ids), 'customer')}" if rows else "Unpin all"
    if st.button(label, icon=":material/keep_off:", disabled=work.busy or work.project.stale):
        work.project = unpin(work.project, ids)
        st.rerun()
    return Highlight(customers=ids)


def _chosen_rows(table: dict, key: str) -> list[int]:
    count = len(next(iter(table.values())))
    choice = st.dataframe(
        table,
        hide_index=True,
        height=min(TABLE_HEIGHT, 38 + 35 * max(count, 1)),
        on_select="rerun",
        selection_mode="multi-row",
        key=key,
    )
    return [row for row in choice["selection"]["rows"] if row < count]
