"""Buttons for the exports. A file is made only when it is asked for."""

from __future__ import annotations

from typing import Any

import streamlit as st

from mdga.exports import EXPORTS, Export
from mdga.planning import Result

ROUTES_GEOJSON = next(export for export in EXPORTS if export.file_name == "routes.geojson")
_GROUPS = {
    "For drivers": (".html", ".gpx"),
    "For the office": (".xlsx", ".csv"),
    "For a GIS and other programs": (".geojson", ".json"),
}


def download_button(export: Export, result: Result, label: str, **options: Any) -> None:
    st.download_button(
        label,
        lambda: export.render(result),
        file_name=export.file_name,
        mime=export.mime,
        icon=":material/download:",
        on_click="ignore",
        **options,
    )


def export_cards(result: Result) -> None:
    """A card for each audience, with the exports that apply to this plan."""
    cards = st.columns(len(_GROUPS), border=True)
    for card, (audience, endings) in zip(cards, _GROUPS.items(), strict=True):
        card.subheader(audience, anchor=False)
        for ending in endings:
            for export in EXPORTS:
                if export.file_name.endswith(ending) and export.applies(result):
                    with card.container(gap="xxsmall"):
                        download_button(export, result, export.label, width="stretch")
                        st.caption(export.purpose)
