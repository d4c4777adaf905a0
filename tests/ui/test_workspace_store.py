import threading
from itertools import count

from mdga.model.tables import Dataset
from mdga.ui.workspace_store import MAX_IDLE_SECONDS, MAX_WORKSPACES, WorkspaceStore
from tests.tiny import CUSTOMERS, DEPOTS

DATASET = Dataset(DEPOTS, CUSTOMERS, geographic=False)


def test_each_tab_has_its_own_workspace():
    store = WorkspaceStore()
    store.get("a").set_dataset(DATASET)
    assert store.get("b").dataset is None
    assert store.get("a").dataset is DATASET


def test_an_idle_workspace_is_freed_and_its_job_stopped():
    now = [0.0]
    store = WorkspaceStore(lambda: now[0])
    left = store.get("left")
    left.start_job("Work", lambda *_: threading.Event().wait(0.01), print)
    now[0] = MAX_IDLE_SECONDS + 1
    store.get("other")
    assert left.job.stopping
    assert store.get("left") is not left


def test_empty_tabs_never_push_out_one_with_data():
    store = WorkspaceStore(count().__next__)
    store.get("working").set_dataset(DATASET)
    for visitor in range(2 * MAX_WORKSPACES):
        store.get(str(visitor))
    assert store.get("working").dataset is DATASET


def test_past_the_cap_the_longest_unused_goes():
    store = WorkspaceStore(count().__next__)
    for tab in range(MAX_WORKSPACES + 1):
        store.get(str(tab)).set_dataset(DATASET)
    assert store.get("1").dataset is DATASET
    assert store.get("0").dataset is None
