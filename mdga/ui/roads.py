"""The choice of distances: straight lines, an uploaded extract, or the operator's roads.

A visitor can name neither a URL nor a path. Only the operator can, in MDGA_ROADS.
"""

from __future__ import annotations

import os
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import streamlit as st

from mdga.model.errors import MdgaError
from mdga.model.tables import Dataset
from mdga.roads import Roads, require_measurable
from mdga.roads.control import Watch
from mdga.roads.extract import store_upload
from mdga.roads.pool import ServerPool
from mdga.roads.sources import Source, extract_source, find_source
from mdga.roads.tools import why_not_installed
from mdga.solvers.control import Progress, Report
from mdga.ui.bound import bound
from mdga.ui.state import workspace
from mdga.ui.text import plain
from mdga.ui.workspace import Workspace

STRAIGHT, UPLOAD, OPERATOR = "Straight lines", "Roads from an extract", "This app's roads"
_pool = ServerPool()


@dataclass
class _Choice:
    """What this tab asked for. Roads that fail stay chosen, so nothing falls back unasked."""

    kind: str = STRAIGHT
    roads: Roads | None = None
    upload: Source | None = None
    problem: str | None = None  # Why the chosen roads cannot be had at all.
    failed: tuple[Dataset, str] | None = None  # Data that they could not measure, and why.

    def __bool__(self) -> bool:
        return self.kind != STRAIGHT


def roads_panel() -> None:
    work = workspace()
    choice = _choice(work)
    kinds = {
        STRAIGHT: "Quick, but blind to rivers and one-way streets.",
        UPLOAD: "Real distances and driving times, from an OpenStreetMap file.",
    }
    if os.environ.get("MDGA_ROADS"):
        kinds[OPERATOR] = "Real distances and driving times, set up when the app was started."
    bound(
        st.radio,
        "Distances",
        "roads_kind",
        choice.kind,
        lambda kind: _choose(work, kind),
        options=list(kinds),
        captions=list(kinds.values()),
        label_visibility="collapsed",
        disabled=work.busy,
    )
    if choice.kind == STRAIGHT:
        _detour_input(work)
    elif choice.kind == UPLOAD:
        _extract_input(work)
    if work.roads is not None:
        st.caption(plain(f"Using {work.roads.label}."))


def roads_ready() -> bool:
    """Whether `Workspace.prepared` can answer at once. If not, this shows why, or measures."""
    work = workspace()
    choice, dataset, roads = _choice(work), work.dataset, work.roads
    if choice.kind == STRAIGHT or dataset is None:
        _mention_dropped_roads(work)
        return True
    if obstacle := _obstacle(dataset) or choice.problem:
        st.error(plain(obstacle), icon=":material/error:")
        _ways_on(work, retry=False)
    elif roads is None:
        st.info("Upload a road extract under **Distances** on the Plan page, or do without.")
        _ways_on(work, retry=False)
    elif roads.has_measured(dataset):
        return True
    elif work.busy:
        st.info("The roads are being measured.", icon=":material/hourglass_top:")
    elif choice.failed is not None and choice.failed[0] == dataset:
        st.error(plain(choice.failed[1]), icon=":material/error:")
        _ways_on(work, retry=True)
    else:
        _start_measuring(work, roads, dataset)
        st.rerun()
    return False


def _choice(work: Workspace) -> _Choice:
    choice: _Choice | None = work.drafts.get("roads")
    if choice is None or choice.roads is not work.roads:  # Starting again drops the roads.
        choice = work.drafts["roads"] = _Choice()
    return choice


def _choose(work: Workspace, kind: str) -> None:
    choice = _choice(work)
    choice.kind, choice.problem, choice.failed = kind, None, None
    source = choice.upload if kind == UPLOAD else None
    if kind == OPERATOR:
        try:
            source = _operator_source(os.environ["MDGA_ROADS"])
        except MdgaError as error:
            choice.problem = str(error)
    choice.roads = _pool.roads(source) if source else None
    work.set_roads(choice.roads)


@cache
def _operator_source(setting: str) -> Source:
    return find_source(setting, Watch())


def _detour_input(work: Workspace) -> None:
    bound(
        st.number_input,
        "Detour factor",
        "detour",
        float(work.settings.detour),
        lambda detour: work.change_settings(detour=detour),
        min_value=min(1.0, float(work.settings.detour)),
        step=0.05,
        help="Multiplies every straight line. 1.3 means that roads are 30% longer.",
        disabled=work.busy,
    )


def _extract_input(work: Workspace) -> None:
    if obstacle := why_not_installed():
        st.warning(plain(obstacle))
        return
    st.file_uploader(
        "Road extract",
        type=["pbf", "osm", "bz2"],
        key="roads_extract",
        on_change=_take_upload,
        args=(work,),
        help="An .osm.pbf file of your area, from download.geofabrik.de or extract.bbbike.org. "
        "For a larger file, start the app with `mdga app --roads FILE`.",
        disabled=work.busy,
    )


def _take_upload(work: Workspace) -> None:
    choice, file = _choice(work), st.session_state["roads_extract"]
    try:
        choice.upload = extract_source(store_upload(file.name, file.getvalue())) if file else None
    except MdgaError as error:
        choice.upload = None
        _choose(work, UPLOAD)
        choice.problem = str(error)
    else:
        _choose(work, UPLOAD)


def _mention_dropped_roads(work: Workspace) -> None:
    """A reopened project has its plan's streets, but not the road data."""
    if work.result and any(route.paths for route in work.result.plan.routes):
        st.info(
            f"This plan used {plain(work.result.plan.distances_used)}. A new plan will use "
            "straight lines, unless you choose roads under **Distances** on the Plan page."
        )


def _obstacle(dataset: Dataset) -> str | None:
    try:
        require_measurable(dataset)
    except MdgaError as error:
        return str(error)
    return None


def _ways_on(work: Workspace, *, retry: bool) -> None:
    with st.container(horizontal=True):
        if retry:
            st.button("Try again", on_click=_choose, args=(work, _choice(work).kind))
        st.button("Use straight lines", on_click=_choose, args=(work, STRAIGHT))


def _start_measuring(work: Workspace, roads: Roads, dataset: Dataset) -> None:
    choice = _choice(work)
    choice.failed = dataset, "The roads were not measured."  # Stays if the job never runs.

    def measure(report: Report, stop_requested: Callable[[], bool]) -> None:
        try:
            roads.measure(
                dataset, lambda stage, done: report(Progress(stage, done)), stop_requested
            )
        except MdgaError as error:
            choice.failed = dataset, str(error)
        else:
            choice.failed = None

    work.start_job("Roads", measure, lambda _: None)
