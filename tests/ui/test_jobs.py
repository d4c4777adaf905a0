import threading
from contextlib import nullcontext
from math import inf

import pytest

from mdga.model.errors import InputError, MdgaError
from mdga.solvers.control import Progress
from mdga.ui import jobs
from mdga.ui.jobs import INTERNAL_FAULT, MAX_RUNNING, Job


def outcome_of(task):
    outcomes = []
    job = Job("Work", task, outcomes.append)
    job.wait()
    job.deliver()
    return outcomes


def until_stopped(started):
    def task(report, stop_requested):
        report(Progress("Searching"))
        started.release()
        while not stop_requested():
            threading.Event().wait(0.01)
        return "best so far"

    return task


def test_stop_keeps_what_the_task_has_found():
    started, outcomes = threading.Semaphore(0), []
    job = Job("Work", until_stopped(started), outcomes.append)
    started.acquire()
    assert job.progress.stage == "Searching"
    assert not job.wait(0)
    job.stop()
    job.wait()
    job.deliver()
    assert outcomes == ["best so far"]


def test_an_error_for_the_planner_is_raised_as_it_is():
    def task(report, stop_requested):
        raise InputError("Row 3 has no demand.")

    with pytest.raises(InputError, match="Row 3"):
        outcome_of(task)


def test_an_internal_fault_is_logged_and_not_shown(caplog):
    with pytest.raises(MdgaError) as raised:
        outcome_of(lambda report, stop_requested: 1 / 0)
    assert str(raised.value) == INTERNAL_FAULT
    assert "ZeroDivisionError" in caplog.text


def test_jobs_past_the_cap_wait_and_can_be_stopped_while_waiting():
    started, outcomes = threading.Semaphore(0), []
    running = [Job("Work", until_stopped(started), print) for _ in range(MAX_RUNNING)]
    for _ in running:
        started.acquire()
    cancelled = Job("Work", lambda *_: "cancelled", outcomes.append)
    patient = Job("Work", lambda *_: "patient", outcomes.append)
    cancelled.stop()
    cancelled.wait()
    for job in running:
        job.stop()
    patient.wait()
    cancelled.deliver()
    patient.deliver()
    assert outcomes == ["patient"]


@pytest.mark.parametrize(
    ("is_open", "reload_seconds", "has_rival", "stops"),
    [
        (False, 0, True, True),
        (True, 0, True, False),
        (False, inf, True, False),
        (False, 0, False, False),
    ],
    ids=["closed", "open", "reloading", "closed but in nobody's way"],
)
def test_only_a_closed_tabs_job_gives_way(monkeypatch, is_open, reload_seconds, has_rival, stops):
    monkeypatch.setattr(jobs, "RELOAD_SECONDS", reload_seconds)
    monkeypatch.setattr(jobs, "_unfinished", set())
    arranged, outcomes = threading.Event(), []
    job = Job(
        "Work", lambda _, stop_requested: arranged.wait() and stop_requested(), outcomes.append
    )
    job.shown_in(lambda: is_open)
    if has_rival:
        Job("Other work", lambda *_: job.wait(), print)
    arranged.set()
    job.wait()
    with pytest.raises(MdgaError, match="this tab was closed") if stops else nullcontext():
        job.deliver()
    assert outcomes == [stops]
