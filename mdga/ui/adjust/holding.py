"""What re-optimising must leave alone: locked routes and pinned customers."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import streamlit as st

from mdga.exports.tables import Column, Table
from mdga.maps import Highlight, depot_colours
from mdga.maps.units import place_text
from mdga.model.wording import counted
from mdga.planning import Result
from mdga.ui.table_view import show_table
from mdga.ui.text import plain
from mdga.ui.workspace import Workspace
from mdga.workbench import Project
from mdga.workbench.edits import lock, pin, unlock, unpin

MOST_ROWS = 9
_ROUTE_COLUMNS = (
    Column("route", "Route", "count"),
    Column("depot", "Depot"),
    Column("vehicle", "Vehicle"),
    Column("stops", "Stops", "count"),
    Column("lock", "Lock"),
)
_PIN_COLUMNS = Column("customer", "Customer"), Column("depot", "Pinned to")


def locks_panel(work: Workspace, result: Result) -> Highlight:
    project, routes = work.project, result.plan.routes
    names = {depot.id: depot.name or depot.id for depot in result.dataset.depots}
    st.caption(
        "A locked route stays exactly as it is when you re-optimise or re-plan. "
        f"{len(project.locks):,} of {counted(len(routes), 'route')} locked."
    )
    rows = [
        (number, names[r.depot], r.vehicle, len(r.stops), "Locked" if project.is_locked(r) else "–")
        for number, r in enumerate(routes, 1)
    ]
    table = Table("Routes", _ROUTE_COLUMNS, rows).without_blank_columns()
    row = _choose_row(work, result, table, [route.depot for route in routes])
    free = [route for route in routes if not project.is_locked(route)]
    with st.container(horizontal=True, vertical_alignment="center"):
        if row is None:
            st.caption("Click a route to choose it.")
        elif project.is_locked(route := routes[row]):
            _step(work, f"Unlock route {row + 1}", "lock_open", unlock, [route], type="primary")
        else:
            _step(work, f"Lock route {row + 1}", "lock", lock, [route], type="primary")
            if len(siblings := [other for other in free if other.depot == route.depot]) > 1:
                _step(work, plain(f"Lock all from {names[route.depot]}"), "lock", lock, siblings)
    with st.container(horizontal=True):
        _step(work, "Lock all", "lock", lock, free, type="tertiary")
        _step(work, "Unlock all", "lock_open", unlock, list(project.locks), type="tertiary")
        stops = () if row is None or project.stale else routes[row].stops
        _step(work, "Pin the route's customers", "keep", pin, stops, type="tertiary")
    return Highlight(route=row)


def pins_panel(work: Workspace, result: Result) -> Highlight:
    st.caption("A pinned customer keeps its depot in every plan. Its route may change.")
    pinned = [customer for customer in result.dataset.customers if customer.depot is not None]
    if not pinned:
        st.info("Nobody is pinned. Choose a customer under Move, and press Pin to its depot.")
        return Highlight()
    names = {depot.id: place_text(depot) for depot in result.dataset.depots}
    ids, depots = [c.id for c in pinned], [c.depot or "" for c in pinned]
    rows = [(place_text(c), names[depot]) for c, depot in zip(pinned, depots, strict=True)]
    row = _choose_row(work, result, Table("Pins", _PIN_COLUMNS, rows), depots)
    chosen = [] if row is None else [ids[row]]
    if not work.project.stale:
        with st.container(horizontal=True):
            _step(work, "Unpin", "keep_off", unpin, chosen, type="primary")
            _step(work, "Unpin all", "keep_off", unpin, ids)
    return Highlight(customers=tuple(chosen or ids))


def _choose_row(work: Workspace, result: Result, table: Table, depots: list[str]) -> int | None:
    key, colours = f"adjust.{table.title}", depot_colours(result.dataset.depots)
    row = work.drafts.get(key)
    row = row if row is not None and row < len(table.rows) else None
    show_table(
        table,
        key=key,
        colours=[colours[depot] for depot in depots],
        most_rows=MOST_ROWS,
        chosen=row,
        on_choose=partial(work.drafts.__setitem__, key),
    )
    return row


def _step(
    work: Workspace,
    label: str,
    icon: str,
    edit: Callable[[Project, Any], Project],
    targets: Sequence[object],
    **look: Any,
) -> None:
    if st.button(label, icon=f":material/{icon}:", disabled=work.busy or not targets, **look):
        work.project = edit(work.project, targets)
        st.rerun()
