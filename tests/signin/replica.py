from contextlib import contextmanager
from copy import copy
from uuid import uuid4


@contextmanager
def replica(stack, service, **settings):
    """One more process of a service, with settings of its own. Yields its address and itself."""
    name = f"{service}-{uuid4().hex[:6]}"
    launcher = copy(stack)
    launcher.settings = stack.settings | {f"COURSEBID_{k.upper()}": v for k, v in settings.items()}
    process = launcher.add_service(service, name)
    try:
        process.wait_ready()
        yield f"http://127.0.0.1:{process.port}", process
    finally:
        process.ask_to_stop()
        process.wait_stopped()
        del stack.processes[name]
