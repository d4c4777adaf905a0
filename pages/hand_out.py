"""Download the plan, in a form for each of those who need it."""

import streamlit as st

from mdga.model.wording import counted
from mdga.ui.downloads import export_cards
from mdga.ui.plan.figures import headline
from mdga.ui.shell import open_page, require_result
from mdga.ui.stale import stale_banner

work = open_page("hand_out")
result = require_result()
with st.container():
    stale_banner(work)
    if unserved := result.plan.unserved:
        st.warning(
            f"This plan leaves {counted(len(unserved), 'customer')} unserved. "
            "The report and the workbook say who, and why.",
            icon=":material/warning:",
        )
with st.container(horizontal=True, gap="large"):
    headline(result)
export_cards(result)
st.caption(
    "To come back to this work another day, use **Save project** above. "
    "It keeps your data, settings, plan and scenarios in one file."
)
