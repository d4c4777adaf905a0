"""The servers that a long-running app shares: started on demand, few, and stopped when idle."""

from __future__ import annotations

import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from functools import partial
from typing import TYPE_CHECKING

from mdga.model.errors import RoutingError
from mdga.roads.control import POLL_SECONDS, RoadsStopped, Watch
from mdga.roads.roads import Roads
from mdga.roads.sources import Source

if TYPE_CHECKING:
    from mdga.roads.client import Client


@dataclass(eq=False)
class _Server:
    users: int = 0
    client: Client | None = None
    failed: bool = False
    idle_timer: threading.Timer | None = None
    starting: threading.Lock = field(default_factory=threading.Lock)
    resources: ExitStack = field(default_factory=ExitStack)


class ServerPool:
    def __init__(self, size: int = 2, idle_seconds: float = 600.0) -> None:
        self._size, self._idle_seconds = size, idle_seconds
        self._servers: dict[str, _Server] = {}  # By identity, the least recently used first.
        self._lock = threading.Lock()

    def roads(self, source: Source) -> Roads:
        """Roads that need no closing: they hold a server only during each call."""
        return Roads(source.label, source.identity, partial(self._borrow, source))

    def close(self) -> None:
        """Stop every server now. They stop with the process too."""
        with self._lock:
            for identity in list(self._servers):
                self._stop(identity)

    @contextmanager
    def _borrow(self, source: Source, watch: Watch) -> Iterator[Client]:
        while (server := self._claim(source.identity)) is None:
            watch.progress("Waiting for other plans to finish with their roads", 0.0)
            watch.pause(POLL_SECONDS)
        try:
            yield _started(server, source, watch)
        except RoutingError as fault:
            server.failed |= not isinstance(fault, RoadsStopped)  # The next use gets a new one.
            raise
        finally:
            self._release(source.identity, server)

    def _claim(self, identity: str) -> _Server | None:
        with self._lock:
            if identity not in self._servers and len(self._servers) >= self._size:
                idle = [key for key, server in self._servers.items() if not server.users]
                if not idle:
                    return None
                self._stop(idle[0])
            server = self._servers[identity] = self._servers.pop(identity, _Server())
            server.users += 1
            if server.idle_timer:
                server.idle_timer.cancel()
            return server

    def _release(self, identity: str, server: _Server) -> None:
        with self._lock:
            server.users -= 1
            if server.users or self._servers.get(identity) is not server:  # Or already closed.
                return
            if server.failed or server.client is None:
                self._stop(identity)
                return
            server.idle_timer = threading.Timer(self._idle_seconds, self._stop_idle, [identity])
            server.idle_timer.daemon = True
            server.idle_timer.start()

    def _stop_idle(self, identity: str) -> None:
        with self._lock:
            if identity in self._servers and not self._servers[identity].users:
                self._stop(identity)

    def _stop(self, identity: str) -> None:
        server = self._servers.pop(identity)
        if server.idle_timer:
            server.idle_timer.cancel()
        server.resources.close()


def _started(server: _Server, source: Source, watch: Watch) -> Client:
    while not server.starting.acquire(timeout=POLL_SECONDS):
        watch.progress("Waiting for another plan to load these roads", 0.0)
    try:
        if server.client is None:
            server.client = server.resources.enter_context(source.connect(watch))
        return server.client
    finally:
        server.starting.release()
