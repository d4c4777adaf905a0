"""A script that runs a command for as long as its own standard input stays open.

The system closes that pipe however mdga ends, even when it is killed, so no OSRM tool outlives it.
"""

import os
import signal
import subprocess
import sys
import threading


def main(command: list[str]) -> int:
    child = subprocess.Popen(command, stdin=subprocess.DEVNULL)

    def kill_at_end_of_input() -> None:
        while os.read(0, 1):
            pass
        child.kill()

    for ending in signal.SIGINT, signal.SIGTERM:
        signal.signal(ending, lambda *_: child.kill())
    threading.Thread(target=kill_at_end_of_input, daemon=True).start()
    status = child.wait()
    return status if status >= 0 else 128 - status  # As a shell reports a signal.


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
