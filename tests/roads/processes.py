"""Find the OSRM programs that a test has started, by the cache folder they run in."""

import time
from contextlib import suppress
from pathlib import Path

import pytest

needs_proc = pytest.mark.skipif(not Path("/proc/self").exists(), reason="Reads Linux's /proc.")


def osrm_processes(cache):
    found = []
    for process in Path("/proc").glob("[0-9]*"):
        with suppress(OSError):
            is_osrm = (process / "comm").read_text().startswith("osrm-")
            if is_osrm and (process / "cwd").readlink().is_relative_to(cache):
                found.append(int(process.name))
    return found


def listening_addresses(pid):
    """The addresses that a process listens on, in the kernel's hexadecimal."""
    sockets = {str(link.readlink()) for link in Path(f"/proc/{pid}/fd").iterdir()}
    tables = Path(f"/proc/{pid}/net").glob("tcp*")
    rows = [line.split() for table in tables for line in table.read_text().splitlines()[1:]]
    listening = [row for row in rows if row[3] == "0A" and f"socket:[{row[9]}]" in sockets]
    return [row[1].partition(":")[0] for row in listening]


def eventually(condition):
    for _ in range(3000):
        if condition():
            return True
        time.sleep(0.02)
    return False
