"""Two plans: the verdict, both maps, their figures and who changed depot."""

from __future__ import annotations

from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from mdga.maps import Highlight, depot_colours
from mdga.maps.units import amount_text, units_of
from mdga.model.wording import counted, listed
from mdga.planning import Result
from mdga.ui.adjust.choosers import chooser
from mdga.ui.adjust.wording import change_text
from mdga.ui.compare.choices import CURRENT, FIRST, SECOND, plans, title
from mdga.ui.compare.figures import depot_changes, depot_loads, figures
from mdga.ui.map_view import show_map
from mdga.ui.text import plain
from mdga.ui.workspace import Workspace
from mdga.workbench.comparison import Comparison, compare

MOST_MAP_HEIGHT = 560
MOST_RINGED = 30  # Unless asked for, since more rings hide the routes.


def side_by_side(work: Workspace) -> None:
    known = plans(work)
    verdict = st.container(horizontal=True, vertical_alignment="center", wrap=False)
    columns = st.columns(2)
    names = [
        _choose(work, column, *slot)
        for column, slot in zip(
            columns, [("Left", FIRST, CURRENT), ("Right", SECOND, list(known)[-1])], strict=True
        )
    ]
    first, second = known[names[0]], known[names[1]]
    comparison = work.remember("compare.pair", (first, second), lambda: compare(first, second))
    moved = tuple(change.customer for change in comparison.moved)
    with verdict:
        _verdict(first, second, names, comparison)
        ring = bool(moved) and st.toggle("Ring who changed", len(moved) <= MOST_RINGED)

    # Over every plan, so that closing a depot recolours none of the others.
    everywhere = {d.id: d for result in known.values() for d in result.dataset.depots}
    colours = depot_colours(list(everywhere.values()))
    ringed = Highlight(customers=moved if ring else ())
    sides = (FIRST, first, second), (SECOND, second, first)
    for column, (key, result, other) in zip(columns, sides, strict=True):
        with column:
            show_map(
                result.dataset,
                result.coverage,
                result.plan,
                key=f"{key}.map",
                most_height=MOST_MAP_HEIGHT,
                highlight=ringed,
                colours=colours,
                beside=other.dataset,
            )
            for note in result.plan.notes:
                st.caption(plain(note))

    _tables(first, second, names, comparison)


def _tables(first: Result, second: Result, names: list[str], comparison: Comparison) -> None:
    headings = {"Left": title(names[0]), "Right": title(names[1])}
    table = partial(st.dataframe, hide_index=True, column_config=headings)
    left, right = st.columns(2)
    with left:
        st.subheader("Figures", anchor=False)
        table(figures(first, second, comparison))
        table(depot_loads(first, second))
    with right:
        st.subheader("Who changed depot", anchor=False)
        if comparison.moved:
            table(depot_changes(first, second, comparison))
        else:
            st.caption("Nobody.")


def _choose(work: Workspace, column: DeltaGenerator, label: str, key: str, default: str) -> str:
    names = list(plans(work))
    chosen = next(name for name in (work.drafts.get(key), default, names[0]) if name in names)
    with column, st.container(horizontal=True, vertical_alignment="center"):
        chooser(work, st.selectbox, label, key, chosen, options=names, format_func=title)
        result = plans(work)[chosen]
        cost = amount_text(result.plan.cost, units_of(result.dataset, result.settings.rates).cost)
        unserved = f" · :red[{len(result.plan.unserved):,} unserved]" * bool(result.plan.unserved)
        st.markdown(f"**{plain(cost)}**{unserved}", width="content")
    return chosen


def _verdict(first: Result, second: Result, names: list[str], comparison: Comparison) -> None:
    moved = sum(None not in (change.before, change.after) for change in comparison.moved)
    details = f"{counted(moved, 'customer')} changed depot" if moved else "Nobody changed depot"
    details += "."
    if comparison.differences:
        details += f" What differs: {listed(comparison.differences)}."
    if comparison.cost_change is None:
        headline = f"The costs cannot be compared: {listed(comparison.caveats)}."
        st.warning(f"**{plain(headline)}** {plain(details)}")
        return
    change = comparison.cost_change
    left = f"“{names[0]}”" if names[0] else "the current plan"
    right = f"“{names[1]}”" if names[1] else "The current plan"
    text = change_text(change, units_of(first.dataset, first.settings.rates).cost, first.plan.cost)
    headline = f"{right} costs the same as {left}."
    if text != change_text(0):
        amount = text.replace("+", "").replace("−", "")
        headline = f"{right} costs {amount} {'more' if change > 0 else 'less'} than {left}."
    st.info(f"**{plain(headline)}** {plain(details)}")
