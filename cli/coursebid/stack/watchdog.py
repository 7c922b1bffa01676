"""Stops the stack's processes if the launcher is killed before it can.

It reads "PID SIGNAL" lines until its standard input closes, which the launcher's death ensures.
Its arguments are scratch folders to remove afterwards.
"""

import shutil
import sys
from contextlib import suppress

import psutil


def main() -> None:
    watched: dict[psutil.Process, int] = {}
    for line in sys.stdin:
        pid, stop_signal = map(int, line.split())
        with suppress(psutil.Error):
            # psutil remembers the start time, so a reused id is never signalled.
            watched[psutil.Process(pid)] = stop_signal
    for process, stop_signal in watched.items():
        with suppress(psutil.Error):
            process.send_signal(stop_signal)
    alive = [process for process in watched if process.is_running()]
    for process in psutil.wait_procs(alive, timeout=10)[1]:
        with suppress(psutil.Error):
            process.kill()
    for folder in sys.argv[1:]:
        shutil.rmtree(folder, ignore_errors=True)


if __name__ == "__main__":
    main()
