"""Runs the real command in a process of its own."""

import os
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import psutil

ROOT = Path(__file__).parents[2]
COMMAND = [sys.executable, "-m", "coursebid"]


def environment(**extra):
    return {**{k: v for k, v in os.environ.items() if not k.startswith("COURSEBID_")}, **extra}


def run(*arguments, **variables):
    command = [*COMMAND, *map(str, arguments)]
    env = environment(**variables)
    return subprocess.run(command, capture_output=True, text=True, timeout=600, env=env)


@contextmanager
def started(*arguments, until, **variables):
    """Yields the process, and what it printed up to the line that starts with `until`."""
    command, env = [*COMMAND, *map(str, arguments)], environment(**variables)
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
    with subprocess.Popen(command, env=env, **options) as process:
        try:
            printed = ""
            while not (line := process.stdout.readline()).startswith(until):
                assert line, f"it ended early, after:\n{printed}"
                printed += line
            yield process, printed + line
        finally:
            process.terminate()


def family(process):
    return psutil.Process(process.pid).children(recursive=True)


def alive(processes):
    def lives(process):
        try:
            return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return False

    return [process for process in processes if lives(process)]
