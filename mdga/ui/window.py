"""Runs window.js, which fits maps to the window and redraws the page after a failed download."""

from __future__ import annotations

from importlib.resources import files

import streamlit as st

OPENS_AT_TOP = "opens_at_top"  # A button whose key starts with this scrolls the page to its top.


def watch_window() -> None:
    script = files("mdga.ui").joinpath("window.js").read_text(encoding="utf-8")
    watch = st.components.v2.component("mdga_window", js=script)
    watch(key="window_watch", on_download_failed_change=lambda: None)
