"""What the provider's claims say about a person's roles and student id."""

import re

from coursebid_shared.errors import Forbidden
from coursebid_shared.model.fields import MAX_ID_LENGTH
from coursebid_shared.settings import ServiceSettings
from coursebid_shared.signin.provider.client import Claims
from coursebid_shared.signin.tokens import Caller, Role

_UNFIT = re.compile("[\x00-\x1f\x7f\ud800-\udfff]")


def roles_in(settings: ServiceSettings, claims: Claims) -> list[Role]:
    value = _claim(claims, settings.oidc_roles_claim)
    values = value if isinstance(value, list) else [value]
    roles: list[Role] = []
    if settings.oidc_administrator_role in values:
        roles.append("administrator")
    if settings.oidc_student_role == "*" or settings.oidc_student_role in values:
        roles.append("student")
    return roles


def caller_in(settings: ServiceSettings, claims: Claims, role: Role) -> Caller:
    if role not in roles_in(settings, claims):
        wanted = (
            settings.oidc_student_role if role == "student" else settings.oidc_administrator_role
        )
        raise Forbidden(
            f'Your campus account lacks the role "{wanted}" in its claim '
            f'"{settings.oidc_roles_claim}". Ask your programme\'s administrator.'
        )
    name = _text(claims, "name")
    claim = settings.oidc_student_claim if role == "student" else "sub"
    id = _text(claims, claim)
    if not id or _UNFIT.search(claims["sub"]):
        raise Forbidden(
            f'Your campus account has no id in its claim "{"sub" if id else claim}". '
            "Ask your programme's administrator."
        )
    if role == "administrator" and name:
        # The audit log shows this id, and a subject alone is often a mere number.
        id = f"{name[:60]} ({id})"[:MAX_ID_LENGTH]
    return Caller(id, role, name)


def _claim(claims: Claims, name: str) -> object:
    """A name with dots, such as realm_access.roles, may also be a path."""
    if name in claims:
        return claims[name]
    head, dot, rest = name.partition(".")
    inner = claims.get(head)
    return _claim(inner, rest) if dot and isinstance(inner, dict) else None


def _text(claims: Claims, name: str) -> str:
    value = _claim(claims, name)
    if isinstance(value, list) and len(value) == 1:
        (value,) = value
    text = str(value) if type(value) in (str, int) else ""
    is_fit = len(text) <= MAX_ID_LENGTH and not _UNFIT.search(text)
    return text if is_fit else ""
