"""The running job's progress and its Stop button, at the foot of every page."""

from __future__ import annotations

import streamlit as st

from mdga.maps.units import number_text
from mdga.model.wording import counted
from mdga.solvers.control import Progress
from mdga.ui.jobs import Job
from mdga.ui.state import connection_probe
from mdga.ui.text import plain

_POLL_SECONDS = 0.5


@st.fragment(run_every=_POLL_SECONDS)
def job_bar(job: Job) -> None:
    job.shown_in(connection_probe())
    with st.container(horizontal=True, vertical_alignment="center", gap="medium", key="job"):
        bar = st.empty()
        if st.button("Stop", icon=":material/stop:", disabled=job.stopping, key="stop_job"):
            job.stop()
            job.wait(_POLL_SECONDS / 2)
    if job.wait(0):
        st.rerun()
    status = "Stopping" if job.stopping else _describe(job.progress)
    fraction = min(max(job.progress.fraction, 0.0), 1.0)
    bar.progress(fraction, f"**{plain(job.label)}** · {plain(status)}")


def _describe(progress: Progress) -> str:
    parts = [progress.stage]
    if progress.seconds >= 1:
        parts.append(f"{progress.seconds:.0f} s")
    if progress.cost is not None:
        parts.append(f"best cost so far {number_text(progress.cost)}")
    if progress.unserved:
        parts.append(f"{counted(progress.unserved, 'customer')} unserved")
    return " · ".join(parts)
