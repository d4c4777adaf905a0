"""Keeps each tab's workspace in memory, and frees those that were left behind."""

from __future__ import annotations

import threading
import time
from collections.abc import Callable

from mdga.ui.workspace import Workspace

MAX_WORKSPACES = 32
MAX_IDLE_SECONDS = 24 * 3600


class WorkspaceStore:
    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self._clock = clock
        self._lock = threading.Lock()
        self._workspaces: dict[str, Workspace] = {}
        self._last_used: dict[str, float] = {}

    def get(self, tab: str) -> Workspace:
        with self._lock:
            if tab not in self._workspaces:
                self._workspaces[tab] = Workspace()
            self._last_used[tab] = self._clock()
            found = self._workspaces[tab]
            freed = [self._remove(other) for other in self._left_behind(tab)]
        for workspace in freed:
            workspace.close()
        return found

    def _left_behind(self, current: str) -> set[str]:
        """The idle ones and, past the cap, the empty ones before the longest unused."""
        others = sorted(
            (tab for tab in self._workspaces if tab != current),
            key=lambda tab: (not self._workspaces[tab].is_empty, self._last_used[tab]),
        )
        idle = {tab for tab in others if self._clock() - self._last_used[tab] > MAX_IDLE_SECONDS}
        active = [tab for tab in others if tab not in idle]
        return idle | set(active[: max(0, len(active) + 1 - MAX_WORKSPACES)])

    def _remove(self, tab: str) -> Workspace:
        del self._last_used[tab]
        return self._workspaces.pop(tab)
