"""Which workspace belongs to this browser tab."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from importlib.resources import files

import streamlit as st
from streamlit.runtime import get_instance
from streamlit.runtime.scriptrunner import get_script_run_ctx

from mdga.ui.workspace import Workspace
from mdga.ui.workspace_store import WorkspaceStore

TAB_KEY = "tab"
_store = WorkspaceStore()


def workspace() -> Workspace:
    """This tab's workspace. It outlives page switches and reloads, unlike `st.session_state`."""
    return _store.get(st.session_state[TAB_KEY])


def connection_probe() -> Callable[[], bool]:
    """Tells any thread whether this tab is still connected.

    Its polling would not tell: a browser slows or freezes the timers of a tab in the background.
    """
    context = get_script_run_ctx()
    assert context is not None
    return partial(get_instance().is_active_session, context.session_id)


def identify_tab() -> None:
    """Ask the browser which tab this is. The run ends here until it has answered."""
    if TAB_KEY in st.session_state:
        return
    script = files("mdga.ui").joinpath("tab.js").read_text(encoding="utf-8")
    ask = st.components.v2.component("mdga_tab", js=script)
    name = ask(key="tab_answer", on_name_change=lambda: None).get("name")
    if not name:
        st.stop()
    st.session_state[TAB_KEY] = str(name)
    st.rerun()
