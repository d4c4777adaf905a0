"""The editable tables of customers, depots and vehicles."""

from __future__ import annotations

from dataclasses import dataclass, field
from itertools import count
from typing import Any

import streamlit as st

from mdga.inputs.editing import FIELDS, shown_cells, with_changes
from mdga.inputs.layout.vocabulary import LABELS
from mdga.maps.units import units_of
from mdga.model.errors import InputError
from mdga.model.tables import Dataset
from mdga.ui.data.upload import message
from mdga.ui.workspace import Workspace

_TEXTS = ("id", "name", "earliest", "latest")
_HINTS = {
    "customers": "An empty time means any time. A higher priority is served first.",
    "depots": "An empty capacity or time means no limit.",
    "vehicles": "An empty limit means none. With no depot, mdga places the vehicles.",
}
_EXAMPLES = {"id": "automatic", "earliest": "08:00", "latest": "17:00", "count": "1"}
_serials = count()


@dataclass
class _Session:
    """A grid reports all its changes since it was first drawn, so that data is kept."""

    base: Dataset
    written: Dataset
    key: str = field(default_factory=lambda: f"data.grid.{next(_serials)}")
    error: InputError | None = None


def editors(work: Workspace, dataset: Dataset) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        kind = st.segmented_control(
            "Table",
            list(FIELDS),
            default="customers",
            required=True,
            format_func=str.capitalize,
            key="data.table",
            label_visibility="collapsed",
        )
        assert kind
        _add_form(work, dataset, kind)
        st.caption(f"Double-click a cell to change it. {_HINTS[kind]}")
    if kind == "vehicles" and not dataset.vehicles:
        st.info("With no vehicles, each depot drives one round with no limit on load or time.")
    else:
        _grid(work, dataset, kind)


def _label(name: str, dataset: Dataset) -> str:
    if name in ("x", "y") and dataset.geographic:
        return LABELS["lon" if name == "x" else "lat"]
    units = units_of(dataset)
    unit = (
        dict.fromkeys(("demand", "capacity"), dataset.load_unit)
        | dict.fromkeys(("service", "max_duration"), "min")
        | dict.fromkeys(("coverage", "max_distance"), units.distance)
    ).get(name)
    return f"{LABELS[name]} ({unit})" if unit else LABELS[name]


def _column(name: str, dataset: Dataset) -> Any:
    label = _label(name, dataset)
    if name == "depot":
        return st.column_config.SelectboxColumn(label, options=[d.id for d in dataset.depots])
    if name in _TEXTS:
        return st.column_config.TextColumn(label)
    return st.column_config.NumberColumn(label, format="%.10g")


def _grid(work: Workspace, dataset: Dataset, kind: str) -> None:
    import pandas as pd

    slot = f"data.session.{kind}"
    session = st.session_state.get(slot)
    if session is None or session.written is not dataset or session.key not in st.session_state:
        session = st.session_state[slot] = _Session(dataset, dataset)

    def save() -> None:
        changes = st.session_state[session.key]
        edited = {int(index): cells for index, cells in changes["edited_rows"].items()}
        added = [cells for cells in changes["added_rows"] if any(cells.values())]
        try:
            changed = with_changes(session.base, kind, edited, added, set(changes["deleted_rows"]))
        except InputError as error:
            session.error = error
        else:
            session.written, session.error = changed, None
            work.set_dataset(changed)

    names, records = FIELDS[kind].split(), getattr(session.base, kind)
    types = {name: "string" if name in (*_TEXTS, "depot") else "float64" for name in names}
    with st.container():  # Always there, so that the message does not move the grid.
        if session.error:
            st.warning("Not saved yet. " + message(session.error), icon=":material/edit:")
    st.data_editor(
        pd.DataFrame({name: shown_cells(records, name) for name in names}).astype(types),
        column_config={name: _column(name, dataset) for name in names},
        num_rows="dynamic",
        hide_index=True,
        placeholder="",
        key=session.key,
        on_change=save,
    )


def _add_form(work: Workspace, dataset: Dataset, kind: str) -> None:
    noun = "vehicle type" if kind == "vehicles" else kind[:-1]
    if st.button(f"Add a {noun}", icon=":material/add:"):
        st.dialog(f"Add a {noun}", width="medium")(_new_row)(work, dataset, kind)


def _new_row(work: Workspace, dataset: Dataset, kind: str) -> None:
    cells: dict[str, object] = {}
    with st.form("data.add", border=False):
        for index, name in enumerate(FIELDS[kind].split()):
            if index % 2 == 0:
                places = st.columns(2)
            label, place = _label(name, dataset), places[index % 2]
            if name == "depot":
                depots = [depot.id for depot in dataset.depots]
                cells[name] = place.selectbox(label, depots, index=None, placeholder="Any")
            else:
                cells[name] = place.text_input(label, placeholder=_placeholder(name, dataset))
        st.caption(_HINTS[kind])
        submitted = st.form_submit_button("Add", type="primary")
    if submitted:
        try:
            work.set_dataset(with_changes(work.dataset or dataset, kind, added=[cells]))
        except InputError as error:
            st.error(message(error), icon=":material/error:")
        else:
            st.rerun()


def _placeholder(name: str, dataset: Dataset) -> str:
    if name in ("x", "y"):
        return f"such as {getattr(dataset.depots[0], name):.6g}"
    example = _EXAMPLES.get(name, "")
    return f"such as {example}" if ":" in example else example
