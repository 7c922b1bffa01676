"""Ports on loopback."""

import os
import secrets
import socket

from coursebid_shared.errors import BadInput

HOST = "127.0.0.1"

# Below the range that systems hand to outgoing connections, so none takes a port that we picked.
_PRIVATE_PORTS = range(15000, 32000)
_picked: set[int] = set()


def require_free(port: int, purpose: str) -> None:
    if cause := _why_not(port):
        raise BadInput(
            f"Port {port}, for {purpose}, {cause}. Choose another first port with --port."
        )


def free_ports(count: int = 1) -> int:
    """The first of `count` free ports in a row."""
    while True:
        first = secrets.choice(_PRIVATE_PORTS)
        ports = range(first, first + count)
        if _picked.isdisjoint(ports) and not any(map(_why_not, ports)):
            _picked.update(ports)
            return first


def answers(port: int) -> bool:
    with socket.socket() as probe:
        probe.settimeout(1)
        return probe.connect_ex((HOST, port)) == 0


def _why_not(port: int) -> str | None:
    with socket.socket() as probe:
        if os.name == "posix":
            probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        try:
            probe.bind((HOST, port))
        except PermissionError:
            return "needs more rights than this user has"
        except OSError:
            return "is taken by another program"
    return None
