"""Settings of the services. Each is the environment variable COURSEBID_ plus its name."""

from typing import Literal, TypeVar

from pydantic import Field, SecretStr, ValidationError
from pydantic_settings import BaseSettings, SettingsConfigDict

from coursebid_shared.errors import BadInput, Problem

PREFIX = "COURSEBID_"


class ProcessSettings(BaseSettings):
    """What all four services need."""

    model_config = SettingsConfigDict(env_prefix=PREFIX, env_ignore_empty=True)

    host: str = "127.0.0.1"
    port: int = Field(default=8000, ge=1, le=65535)
    nats_url: SecretStr
    log_level: Literal["debug", "info", "warning", "error"] = "info"
    resend_seconds: float = Field(
        default=5, gt=0, description="How long a step may stay unanswered before it is sent again."
    )


class ServiceSettings(ProcessSettings):
    """What the three services with a database and an API need."""

    database_url: SecretStr
    database_pool_size: int = Field(default=10, ge=1)
    migrate_on_start: bool = True
    secret: SecretStr = Field(min_length=32, description="Signs tokens. The same in each service.")
    admin_token: SecretStr | None = None
    admin_url: str = Field(default="", description="Where browsers reach the admin service.")
    bidding_url: str = Field(default="", description="Where browsers reach the bidding service.")


S = TypeVar("S", bound=BaseSettings)


def from_environment(kind: type[S]) -> S:
    """Names each faulty variable, and never its value, which may be a secret."""
    try:
        return kind()
    except ValidationError as error:
        raise BadInput(
            Problem(
                "is not set." if fault["type"] == "missing" else f"{fault['msg']}.",
                place=PREFIX + "_".join(map(str, fault["loc"])).upper(),
            )
            for fault in error.errors()
        ) from None
