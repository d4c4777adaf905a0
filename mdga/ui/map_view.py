"""The map, as every page shows it."""

from __future__ import annotations

from collections.abc import Mapping

from streamlit_folium import st_folium

from mdga.coverage import Coverage
from mdga.maps import CLICK_FIELDS, Highlight, customer_at, draw_map, highlight_layer
from mdga.model.plan import Plan
from mdga.model.tables import Dataset


def show_map(
    dataset: Dataset,
    coverage: Coverage | None = None,
    plan: Plan | None = None,
    *,
    key: str,
    height: int = 520,
    highlight: Highlight | None = None,
    colours: Mapping[str, str] | None = None,
    clickable: bool = False,
) -> str | None:
    """Draw the map. If it is clickable, return the id of the customer that was last clicked."""
    click = st_folium(
        draw_map(dataset, coverage, plan, colours=colours),
        key=key,
        height=height,
        use_container_width=True,
        returned_objects=CLICK_FIELDS if clickable else [],
        feature_group_to_add=highlight_layer(highlight or Highlight()),
    )
    return customer_at(dataset, click) if clickable else None
