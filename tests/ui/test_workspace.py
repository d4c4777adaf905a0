import threading

import pytest

from mdga.model.errors import MdgaError
from mdga.model.settings import CoverageRule
from mdga.model.tables import Dataset
from mdga.ui.workspace import Workspace
from tests.tiny import CUSTOMERS, DEPOTS


def test_the_problem_is_prepared_again_only_when_it_changes():
    work = Workspace()
    work.set_dataset(Dataset(DEPOTS, CUSTOMERS, geographic=False))
    first = work.prepared()
    assert work.prepared() is first
    work.change_settings(seed=7)
    assert work.prepared().problem is first.problem
    assert work.prepared().settings.seed == 7
    work.change_settings(coverage=CoverageRule("circle", 4.0))
    assert work.prepared().coverage.covered.sum() == 1


def test_a_second_job_is_refused_unless_the_first_gives_way():
    work, release, outcomes = Workspace(), threading.Event(), []
    work.start_job("Aside", lambda *_: release.wait() and "aside", outcomes.append, gives_way=True)
    aside = work.job
    assert not work.busy
    work.start_job("Main", lambda *_: release.wait() and "main", outcomes.append)
    assert aside.stopping
    with pytest.raises(MdgaError, match="Main"):
        work.start_job("Another", lambda *_: "another", outcomes.append)
    release.set()
    work.job.wait()
    work.collect_job()
    assert (outcomes, work.busy) == (["main"], False)
