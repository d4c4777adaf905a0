"""Beside the map: the headline figures, the capacity table and the cost table."""

from __future__ import annotations

from dataclasses import replace

import streamlit as st

from mdga.exports.tables import Table, capacity_table, depot_cost_table, route_table
from mdga.exports.tables.routes import COST_KEYS, result_units
from mdga.maps import depot_colours
from mdga.maps.units import number_text
from mdga.planning import Result
from mdga.ui.plan.focus import Focus
from mdga.ui.plan.solving import baseline_of, start_baseline
from mdga.ui.table_view import by_depot_name, show_table
from mdga.ui.text import plain
from mdga.ui.workspace import Workspace

_MOST_ROWS = 6


def headline(result: Result) -> None:
    plan, units, everyone = result.plan, result_units(result), len(result.dataset.customers)
    figures = {
        f"Total cost ({units.cost})": _rounded(plan.cost),
        f"Distance ({units.distance})": _rounded(plan.distance),
        "Customers served": f"{everyone - len(plan.unserved):,} of {everyone:,}",
        "Routes": f"{len(plan.routes):,}",
    }
    for label, value in figures.items():
        st.metric(plain(label), value, width="content")


def saving(work: Workspace, result: Result) -> None:
    if (baseline := baseline_of(work, result)) is not None:
        st.markdown(f":material/savings: {plain(baseline.summary)}")
    elif work.job is not None and not work.busy:
        st.markdown(":gray[:material/savings: Measuring the saving…]")
    elif st.button(
        "Measure the saving against nearest depots",
        icon=":material/savings:",
        type="tertiary",
        disabled=work.busy or not result.plan.routes,
        help="Gives each customer to its nearest depot with room, and routes them with the same "
        "method and time.",
    ):
        start_baseline(work, result)


def capacities(result: Result, focus: Focus) -> None:
    with st.container(gap="xxsmall"):
        st.markdown("**Capacity** :gray[· click a row, or a customer on the map, to inspect it]")
        _depot_rows(capacity_table(result), "capacity_table", result, focus)


def costs(result: Result, focus: Focus) -> None:
    with st.container(gap="xxsmall"):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.markdown(f"**Cost** ({plain(result_units(result).cost)})", width="stretch")
            view = st.radio(
                "Cost table",
                ["By depot", "By route"],
                key="plan.cost_view",
                horizontal=True,
                label_visibility="collapsed",
                persist_state="session",
            )
        if view == "By depot":
            table = _cost_columns(depot_cost_table(result), "depot", "name")
            _depot_rows(table, "depot_cost_table", result, focus)
        else:
            colours = depot_colours(result.dataset.depots)
            show_table(
                replace(_cost_columns(route_table(result), "route", "depot"), total=None),
                key="route_cost_table",
                colours=[colours[route.depot] for route in result.plan.routes],
                most_rows=_MOST_ROWS,
                chosen=focus.route,
                on_choose=focus.on_route,
            )


def _depot_rows(table: Table, key: str, result: Result, focus: Focus) -> None:
    show_table(
        by_depot_name(table),
        key=key,
        colours=list(depot_colours(result.dataset.depots).values()),
        most_rows=_MOST_ROWS,
        chosen=focus.depot,
        on_choose=focus.on_depot,
    )


def _cost_columns(table: Table, *first: str) -> Table:
    """Narrow enough to stand beside the map. The unit of cost is in the table's title."""
    has_fixed_costs = any(record["fixed_cost"] for record in table.records())
    table = table.only([*first, *(k for k in COST_KEYS if has_fixed_costs or k != "fixed_cost")])
    columns = [replace(c, unit="") if c.key.endswith("cost") else c for c in table.columns]
    return replace(table, columns=tuple(columns))


def _rounded(value: float) -> str:
    return f"{value:,.0f}" if value >= 10_000 else number_text(value)
