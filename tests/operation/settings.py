from importlib import import_module

from coursebid.backups.session import SCHEMAS
from coursebid_shared.settings import PREFIX
from coursebid_solver.fast.cache import CACHE_VARIABLE
from coursebid_solver.worker.settings import WorkerSettings


def all_settings():
    """The environment variables that any of the four services reads, with their defaults."""
    kinds = [import_module(f"coursebid_{name}.service").service.settings for name in SCHEMAS]
    defaults = {
        PREFIX + name.upper(): "required" if field.is_required() else field.default
        for kind in (*kinds, WorkerSettings)
        for name, field in kind.model_fields.items()
    }
    return {CACHE_VARIABLE: None, **defaults}
