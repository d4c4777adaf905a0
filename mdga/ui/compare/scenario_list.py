"""Every scenario on one line, to switch to or to delete."""

from __future__ import annotations

import streamlit as st

from mdga.maps.units import amount_text, units_of
from mdga.model.wording import counted, listed
from mdga.planning import Result
from mdga.ui.adjust.wording import change_text
from mdga.ui.text import plain
from mdga.ui.workspace import Workspace
from mdga.workbench import Scenario
from mdga.workbench.comparison import compare


def scenario_list(work: Workspace) -> None:
    scenarios, current = work.project.scenarios, work.result
    lines = work.remember(
        "compare.list", (scenarios, current), lambda: [_lines(s, current) for s in scenarios]
    )
    for scenario, text in zip(scenarios, lines, strict=True):
        with st.container(border=True, horizontal=True, vertical_alignment="center"):
            st.markdown(text, width="stretch")
            if st.button(
                "Make it the current plan",
                key=f"compare.adopt.{id(scenario)}",
                help="Its data, settings and plan become yours. Undo on the Adjust page goes back.",
                disabled=work.busy or (scenario.result is current and not work.project.stale),
            ):
                work.project = work.project.adopting(scenario)
                st.rerun()
            with st.popover("Delete", icon=":material/delete:", key=f"compare.ask.{id(scenario)}"):
                if st.button("Delete for good", key=f"compare.delete.{id(scenario)}"):
                    work.project = work.project.without_scenario(scenario.name)
                    st.rerun()


def _lines(scenario: Scenario, current: Result | None) -> str:
    result, plan = scenario.result, scenario.result.plan
    units = units_of(result.dataset, result.settings.rates)
    facts = [
        amount_text(plan.cost, units.cost),
        amount_text(plan.distance, units.distance),
        counted(len(plan.routes), "route"),
        f"{len(plan.unserved):,} unserved" if plan.unserved else "all served",
    ]
    heading = f"**{plain(scenario.name)}** · {plain(' · '.join(facts))}"
    if current is None:
        return heading
    if current is result:
        return f"{heading}  \n:gray[This is the current plan.]"
    comparison = compare(current, result)
    change = comparison.cost_change
    if change is None:
        cost = f"Its cost cannot be compared with the current plan's: {listed(comparison.caveats)}."
    else:
        cost = f"Against the current plan: {change_text(change, units.cost, current.plan.cost)}."
    inputs = "The data and settings are the same."
    if comparison.differences:
        inputs = f"What differs: {listed(comparison.differences)}."
    return f"{heading}  \n:gray[{plain(f'{cost} {inputs}')}]"
