"""Widgets whose value lives in the workspace, since Streamlit forgets it on a page switch."""

from __future__ import annotations

from collections.abc import Callable
from inspect import signature
from typing import Any
from uuid import uuid4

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
    relabelled = _relabelled(key, options)
    widget_key = key_for(key, lambda state: state == current and not relabelled)

    def on_change() -> None:
        try:
            store(st.session_state[widget_key])
        except MdgaError as error:
            st.toast(plain(error), icon=":material/error:", duration="long")

    start = _starting_at(widget, current, options)
    widget(label, key=widget_key, on_change=on_change, **{**options, **start})


def key_for(name: str, is_current: Callable[[Any], bool]) -> str:
    """The widget's key, which is a new one if its value was changed elsewhere.

    Setting the old widget's state would not do: in a closed popover it never reaches the browser,
    which then sends the old value back.
    """
    keys: dict[str, str] = st.session_state.setdefault("widget_keys", {})
    key = keys.get(name, name)
    if key in st.session_state and not is_current(st.session_state[key]):
        key = keys[name] = f"{name}.{uuid4().hex}"
    return key


def _relabelled(name: str, options: dict[str, Any]) -> bool:
    """The browser sends a choice as its label, and an outdated label would be stored as a value."""
    labels = hash(tuple(map(options.get("format_func", str), options.get("options", ()))))
    known: dict[str, int] = st.session_state.setdefault("widget_labels", {})
    before, known[name] = known.get(name, labels), labels
    return before != labels


def _starting_at(
    widget: Callable[..., Any], current: object, options: dict[str, Any]
) -> dict[str, object]:
    parameters = signature(widget).parameters
    if "index" in parameters:
        return {"index": None if current is None else list(options["options"]).index(current)}
    return {"default" if "default" in parameters else "value": current}
