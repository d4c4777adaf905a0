"""An editable copy of the vehicles table, for a scenario."""

from __future__ import annotations

from collections.abc import Callable

import pandas as pd
import streamlit as st

from mdga.inputs.editing import FIELDS, shown_cells, with_changes
from mdga.maps.units import units_of
from mdga.model.tables import Dataset, Vehicle


def fleet_grid(dataset: Dataset, key: str) -> Callable[[], tuple[Vehicle, ...]]:
    """Gives a way to read the edited fleet, so that a half-typed row is no error yet."""
    units, number = units_of(dataset), st.column_config.NumberColumn
    columns = {
        "id": st.column_config.TextColumn("Type"),
        "depot": st.column_config.SelectboxColumn("Depot", options=[d.id for d in dataset.depots]),
        "count": number("Count", min_value=0, step=1),
        "capacity": number(f"Capacity ({units.load})", min_value=0),
        "max_duration": number("Longest (min)", min_value=0),
        "max_distance": number(f"Farthest ({units.distance})", min_value=0),
        "fixed_cost": number("Fixed cost", min_value=0),
    }
    cells = {
        name: pd.Series(
            shown_cells(dataset.vehicles, name),
            dtype="string" if name in ("id", "depot") else float,
        )
        for name in FIELDS["vehicles"].split()
    }
    st.caption(
        "Double-click a cell to change it, or the last row to add a type. An empty limit means "
        "none, and vehicles with no depot go where they are needed."
    )
    st.data_editor(
        pd.DataFrame(cells),
        column_config=columns,
        num_rows="dynamic",
        hide_index=True,
        placeholder="",
        key=key,
    )

    def read() -> tuple[Vehicle, ...]:
        changes = st.session_state[key]
        edited = {int(row): cells for row, cells in changes["edited_rows"].items()}
        added = [cells for cells in changes["added_rows"] if any(cells.values())]
        return with_changes(dataset, "vehicles", edited, added, changes["deleted_rows"]).vehicles

    return read
