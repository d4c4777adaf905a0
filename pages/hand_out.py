"""Download the plan, in a form for each of those who need it."""

import streamlit as st

from mdga.ui.downloads import export_cards
from mdga.ui.plan.figures import headline
from mdga.ui.shell import open_page, require_result
from mdga.ui.stale import stale_banner

work = open_page("hand_out")
result = require_result()
with st.container():
    stale_banner(work)
with st.container(horizontal=True):
    headline(result)
export_cards(result)
st.caption(
    "To come back to this work another day, use **Save project** above. "
    "It keeps your data, settings, plan and scenarios in one file."
)
