"""Widgets whose value lives in the workspace, since Streamlit forgets it on a page switch."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import streamlit as st

from mdga.model.errors import MdgaError
from mdga.ui.text import plain


def bound(
    widget: Callable[..., Any],
    label: str,
    key: str,
    current: object,
    store: Callable[[Any], object],
    **options: Any,
) -> None:
    """Draw `widget` showing `current`, and `store` what the planner changes it to.

    A value that `store` refuses is explained, and the widget goes back to the stored one.
    """

    def on_change() -> None:
        try:
            store(st.session_state[key])
        except MdgaError as error:
            st.toast(plain(error), icon=":material/error:", duration="long")

    if key not in st.session_state or st.session_state[key] != current:
        st.session_state[key] = current
    widget(label, key=key, on_change=on_change, **options)
