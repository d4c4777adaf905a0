"""Choose a customer and a new place for it, and see the effect before applying it."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from math import isfinite
from typing import TypeVar
from uuid import uuid4

import streamlit as st

from mdga.maps.units import amount_text, place_text, units_of, window_text
from mdga.model.plan import Plan
from mdga.model.tables import Customer
from mdga.planning import Prepared, Result
from mdga.ui.adjust.wording import change_text, route_text
from mdga.ui.text import plain
from mdga.ui.workspace import Workspace
from mdga.workbench import DepotOption, depot_options
from mdga.workbench.edits import Move, apply_move, pin, try_move, unpin
from mdga.workbench.insertion import Host, Placement, best_placement, hosts, route_index_of

Option = TypeVar("Option")
MOST_OBSTACLES_SHOWN = 3
CHOSEN_CUSTOMER = "adjust.customer"


class MoveForm:
    """Each list starts at the best choice, given the lists above it."""

    def __init__(self, work: Workspace, prepared: Prepared, result: Result, customer: Customer):
        self.work, self.prepared, self.customer = work, prepared, customer
        self.problem, self.plan, self.locks = prepared.problem, result.plan, work.project.locks
        self.units = units_of(result.dataset, result.settings.rates)
        self.own = route_index_of(self.plan, customer.id)
        self._inputs = prepared, self.plan, customer.id, self.locks
        # The lists start afresh whenever the plan or the customer is another.
        self._key = work.remember("adjust.form", self._inputs, _new_key)

    def draw(self) -> Move | None:
        """The move that is being tried, if any."""
        self._whereabouts()
        if self.own is not None and self.work.project.is_locked(self.plan.routes[self.own]):
            st.info(f"Route {self.own + 1} is locked. Unlock it to move this customer.")
            return None
        depot = self._choose_depot()
        candidates = hosts(self.problem, self.plan, self.customer.id, depot, self.locks)
        if not candidates:
            st.error("This depot has no free vehicle, and no route that is not locked.")
            return None
        placement = self._choose_place(depot, candidates)
        move = self.work.remember(
            "adjust.move",
            (*self._inputs, placement),
            lambda: try_move(self.problem, self.plan, self.customer.id, placement, self.locks),
        )
        if move.changes_nothing:
            st.caption("Choose another depot, route or position to see what it would cost.")
            return None
        self._effect(move)
        return move

    def _whereabouts(self) -> None:
        customer, work = self.customer, self.work
        facts = [amount_text(customer.demand, self.units.load), window_text(customer)]
        if self.own is None:
            reason = next(left.reason for left in self.plan.unserved if left.id == customer.id)
            facts.append(f"Unserved. {reason}")
        else:
            stop = self.plan.routes[self.own].stops.index(customer.id) + 1
            facts.append(f"stop {stop} of route {self.own + 1}")
        with st.container(horizontal=True, vertical_alignment="center"):
            st.caption(plain(" · ".join(filter(None, facts))), width="stretch")
            pinned = customer.depot is not None
            if st.button(
                "Unpin" if pinned else "Pin to its depot",
                icon=":material/keep_off:" if pinned else ":material/keep:",
                type="tertiary",
                disabled=work.busy or (self.own is None and not pinned),
            ):
                work.project = (unpin if pinned else pin)(work.project, [customer.id])
                st.rerun()

    def _choose_depot(self) -> str:
        found = self.work.remember(
            "adjust.options",
            self._inputs,
            lambda: depot_options(self.problem, self.plan, self.customer.id, self.locks),
        )
        options = {option.depot: option for option in sorted(found, key=_current_then_cheapest)}
        ids = [*options, *(depot.id for depot in self.problem.depots if depot.id not in options)]

        def label(depot_id: str) -> str:
            name = place_text(self.problem.depots[self.problem.depot_index[depot_id]])
            return f"{name} · {self._option_text(options.get(depot_id))}"

        return self._select("Move to depot", ids, ids[0], label, "")

    def _option_text(self, option: DepotOption | None) -> str:
        if option is None or option.current:
            return "outside its region" if option is None else "serves it now"
        if option.cost_change is None:
            return "not possible"
        return change_text(option.cost_change, self.units.cost) + " · breaks a limit" * bool(
            option.obstacle
        )

    def _choose_place(self, depot: str, candidates: list[Host]) -> Placement:
        customer_id, (left, right) = self.customer.id, st.columns(2)
        staying = [host for host in candidates if self.own is not None and host.index == self.own]
        first = (
            staying[0] if staying else best_placement(self.problem, candidates, customer_id).host
        )
        with left:
            number = self._select(
                "Route",
                range(len(candidates)),
                candidates.index(first),
                lambda number: _host_text(self.plan, candidates[number]),
                depot,
            )
        host = candidates[number]
        best = best_placement(self.problem, [host], customer_id).position
        now = None
        if host.index is not None and host in staying:
            now = self.plan.routes[host.index].stops.index(customer_id)

        def label(position: int) -> str:
            mark = " (now)" if position == now else " (best)" if position == best else ""
            if position == 0:
                return f"First stop{mark}"
            ahead = self.problem.customer_index[host.route.stops[position - 1]]
            return f"{position + 1}{mark}, after {place_text(self.problem.customers[ahead])}"

        with right:
            positions, start = range(len(host.route.stops) + 1), best if now is None else now
            position = self._select("Position", positions, start, label, f"{depot}.{number}")
        return Placement(host, position)

    def _select(
        self,
        label: str,
        options: Sequence[Option],
        start: Option,
        text: Callable[[Option], str],
        within: str,
    ) -> Option:
        key = f"adjust.{self._key}.{label}.{within}"
        return st.selectbox(label, options, options.index(start), text, key=key)

    def _effect(self, move: Move) -> None:
        effect = "There is no way through, so it has no cost."
        if isfinite(move.cost_change):
            cost = change_text(move.cost_change, self.units.cost, self.plan.cost)
            distance = change_text(move.distance_change, self.units.distance)
            effect = f"**Cost {plain(cost)}**, distance {plain(distance)}"
        if move.obstacles:
            shown = [plain(obstacle) for obstacle in move.obstacles[:MOST_OBSTACLES_SHOWN]]
            if more := len(move.obstacles) - len(shown):
                shown.append(f"And {more:,} more.")
            st.error("  \n".join([effect, *shown]), icon=":material/block:")
        else:
            st.success(f"{effect}  \nEvery limit is kept.", icon=":material/check_circle:")
        blocked = bool(move.obstacles) or self.work.busy
        with st.container(horizontal=True):
            if st.button("Apply move", type="primary", disabled=blocked):
                self.work.project = apply_move(self.work.project, self.prepared, move)
                st.rerun()
            if st.button("Cancel"):
                self.work.remember("adjust.form", (), _new_key)
                if self.own is None:  # With no place to go back to, the lists would try one again.
                    del self.work.drafts[CHOSEN_CUSTOMER]
                st.rerun()


def _new_key() -> str:
    return uuid4().hex


def _current_then_cheapest(option: DepotOption) -> tuple[bool, bool, float]:
    return not option.current, bool(option.obstacle), option.cost_change or 0.0


def _host_text(plan: Plan, host: Host) -> str:
    if host.index is not None:
        return route_text(plan, host.index)
    return "New route" + (f", {host.route.vehicle}" if host.route.vehicle else "")
