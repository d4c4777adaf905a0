"""Unlabelled choices that are kept in the workspace's drafts, and so survive a reload."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import streamlit as st

from mdga.ui.bound import bound
from mdga.ui.workspace import Workspace


def chooser(
    work: Workspace, widget: Callable[..., Any], label: str, key: str, chosen: object, **look: Any
) -> None:
    store = partial(work.drafts.__setitem__, key)
    bound(widget, label, key, chosen, store, label_visibility="collapsed", **look)


def view_switch(work: Workspace, label: str, key: str, views: Sequence[str], **look: Any) -> str:
    """The chosen view, which is the first to begin with."""
    view: str = work.drafts.get(key, views[0])
    chooser(work, st.segmented_control, label, key, view, options=views, required=True, **look)
    return view
