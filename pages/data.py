import streamlit as st

from mdga.ui.data.attention import attention
from mdga.ui.data.editors import editors
from mdga.ui.data.intake import intake_of
from mdga.ui.data.overview import overview
from mdga.ui.data.upload import unread_files
from mdga.ui.data.welcome import welcome
from mdga.ui.shell import open_page

work = open_page("data")
intake = intake_of(work)
if not intake.pending:  # Or the next step would go on with the earlier data.
    open_page("data", next_step="coverage")

with st.container():  # Always there, so that a message moves no widget.
    unread_files(intake)
    attention(intake)

if work.dataset is None and not intake.requests:
    welcome(intake)
else:
    overview(intake)
if work.dataset is not None and not intake.pending:
    editors(work, work.dataset)
