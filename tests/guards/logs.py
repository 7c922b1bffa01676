"""What the services of a stack have written to their real logs."""

from tests.guards.operations import SERVICES


def logs_of(stack):
    return "".join(stack.processes[name].log.read_text() for name in (*SERVICES, "solver"))


def failures_in(stack):
    return "\n".join(line for line in logs_of(stack).splitlines() if "request failed" in line)
