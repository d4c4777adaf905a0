"""Change the plan by hand: move, pin, lock, undo and re-optimise."""

from functools import partial

import streamlit as st

from mdga.maps import Highlight
from mdga.ui.adjust.panel import offer_move, tools
from mdga.ui.adjust.toolbar import toolbar
from mdga.ui.map_view import show_map
from mdga.ui.shell import open_page, require_result, shown_errors
from mdga.ui.stale import stale_banner

work = open_page("adjust", next_step="compare")
result = require_result()
with st.container(), shown_errors():
    stale_banner(work)
with st.container(), shown_errors():
    toolbar(work, result)

left, right = st.columns([3, 2], gap="medium")
plan, highlight = result.plan, Highlight()
with right, shown_errors():
    plan, highlight = tools(work, result)
    if plan is not result.plan:
        st.caption("The map shows the move that you are trying. It is not applied yet.")
with left:
    clicked = partial(offer_move, work)
    show_map(
        result.dataset,
        result.coverage,
        plan,
        key="adjust_map",
        highlight=highlight,
        on_click=clicked,
    )
