"""The packages that hold the embedded servers. The container image leaves them out."""

from importlib.metadata import Distribution, PackageNotFoundError, distribution

from coursebid_shared.errors import Unavailable


def server_package(name: str) -> Distribution:
    try:
        return distribution(name)
    except PackageNotFoundError:
        raise Unavailable(
            f"This installation has no embedded servers ({name} is missing). "
            "Give --database-url and --nats-url."
        ) from None
