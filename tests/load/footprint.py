"""What a stack holds in memory and on disk."""

import threading
from contextlib import contextmanager, suppress

import psutil

SERVICES = ("admin", "auctioneer", "bidding", "solver")

_TABLES = """
    SELECT sum(pg_total_relation_size(relid)) FROM pg_stat_user_tables WHERE relname <> 'outbox'"""


def database_bytes(campus):
    """Tables and indexes, less the outboxes, whose room is used again."""
    return int(campus.sql(_TABLES)[0][0])


@contextmanager
def watching_memory(stack):
    """Resident megabytes of each service with its children: now, and the most from now on."""
    services = {name: psutil.Process(stack.processes[name].pid) for name in SERVICES}
    families = {name: [each, *each.children()] for name, each in services.items()}
    idle = {name: _resident_mb(family) for name, family in families.items()}
    peak, done = dict(idle), threading.Event()

    def watch():
        while not done.wait(0.1):
            for name, family in families.items():
                with suppress(psutil.NoSuchProcess):
                    peak[name] = max(peak[name], _resident_mb(family))

    watcher = threading.Thread(target=watch)
    watcher.start()
    try:
        yield idle, peak
    finally:
        done.set()
        watcher.join()


def _resident_mb(processes):
    return sum(process.memory_info().rss for process in processes) / 2**20
