"""Settings of the services. Each is the environment variable COURSEBID_ plus its name."""

import re
from typing import Annotated, Literal, TypeVar
from urllib.parse import urlsplit

from pydantic import (
    AfterValidator,
    AnyHttpUrl,
    Field,
    FilePath,
    SecretStr,
    ValidationError,
    ValidationInfo,
    field_validator,
)
from pydantic_settings import BaseSettings, NoDecode, SettingsConfigDict

from coursebid_shared.errors import BadInput, Problem

PREFIX = "COURSEBID_"

_ORIGIN = re.compile(r"https?://([a-z0-9_.-]+|\[[0-9a-f:]+\])(:[0-9]{1,5})?")


def _origin(text: str) -> str:
    """In the form that browsers send."""
    origin = text.strip().lower().rstrip("/")
    if not _ORIGIN.fullmatch(origin):
        raise ValueError("must be a scheme and a host with no path, as https://bids.example.edu")
    usual_port = ":443" if origin.startswith("https") else ":80"
    return origin.removesuffix(usual_port)


Origin = Annotated[str, AfterValidator(_origin)]
SiteUrl = Annotated[str, AfterValidator(lambda text: text and _origin(text))]
Hours = Annotated[float, Field(gt=0, le=365 * 24)]
Rate = Annotated[float, Field(ge=0.1)]


class ProcessSettings(BaseSettings):
    """What all four services need."""

    model_config = SettingsConfigDict(env_prefix=PREFIX, env_ignore_empty=True)

    host: str = "127.0.0.1"
    port: int = Field(default=8000, ge=1, le=65535)
    nats_url: SecretStr
    nats_ca_file: FilePath | None = None
    nats_cert_file: FilePath | None = None
    nats_key_file: FilePath | None = None
    nats_creds_file: FilePath | None = None
    otlp_url: AnyHttpUrl | None = None
    trusted_proxies: str = Field(
        default="127.0.0.1", description="Addresses or networks whose X-Forwarded-For is believed."
    )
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
    admin_url: SiteUrl = Field(default="", description="Where browsers reach the admin service.")
    bidding_url: SiteUrl = Field(
        default="", description="Where browsers reach the bidding service."
    )
    allowed_origins: Annotated[list[Origin], NoDecode] = Field(
        default=[], description="Other front ends that may call the APIs, separated by commas."
    )
    session_hours: Hours = 30 * 24

    student_requests_per_second: Rate = 50
    administrator_requests_per_second: Rate = 2000
    anonymous_requests_per_second: Rate = 500

    oidc_client_id: str = ""
    oidc_client_secret: SecretStr | None = None
    oidc_issuer: str = ""
    oidc_name: str = "your campus account"
    oidc_scopes: str = "openid profile"
    oidc_audience: str = Field(default="", description="Of bearer tokens. Else the client id.")
    oidc_student_claim: str = "sub"
    oidc_roles_claim: str = "roles"
    oidc_student_role: str = "student"
    oidc_administrator_role: str = "coursebid-administrator"
    oidc_session_hours: Hours = 12

    @field_validator("allowed_origins", mode="before")
    @classmethod
    def _split(cls, value: object) -> object:
        return value.replace(",", " ").split() if isinstance(value, str) else value

    @field_validator("oidc_issuer")
    @classmethod
    def _is_usable(cls, issuer: str, info: ValidationInfo) -> str:
        if not issuer:
            return issuer
        address = urlsplit(issuer)
        is_local = address.scheme == "http" and address.hostname in (
            "127.0.0.1",
            "localhost",
            "::1",
        )
        if address.scheme != "https" and not is_local:
            raise ValueError("must begin with https://")
        for name in ("oidc_client_id", "admin_url", "bidding_url"):
            if info.data.get(name) == "":
                raise ValueError(f"needs {PREFIX}{name.upper()} as well")
        return issuer


S = TypeVar("S", bound=BaseSettings)


def from_environment(kind: type[S]) -> S:
    """Names each faulty variable, and never its value, which may be a secret."""
    try:
        return kind()
    except ValidationError as error:
        raise BadInput(
            Problem(
                "is not set."
                if fault["type"] == "missing"
                else f"{fault['msg'].removeprefix('Value error, ')}.",
                place=PREFIX + str(fault["loc"][0] if fault["loc"] else "*").upper(),
            )
            for fault in error.errors()
        ) from None
