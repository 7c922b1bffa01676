from datetime import datetime
from typing import Annotated, Literal, Self

from pydantic import BaseModel, Field, model_validator

from coursebid_admin.audit.log import SYSTEM
from coursebid_shared.model import Record
from coursebid_shared.model.fields import Id
from coursebid_shared.signin.tokens import Caller, Role

TOKEN_DAYS = 400
LINK_DAYS = 7
DAY = 86400

TokenSeconds = Annotated[int, Field(ge=1, le=TOKEN_DAYS * DAY, description="Until it expires.")]
LinkSeconds = Annotated[int, Field(ge=1, le=90 * DAY, description="Until it expires.")]


class Person(Record):
    """Either a student's id, or the name that the audit log is to give an administrator."""

    student: Id | None = Field(default=None, examples=["007"])
    administrator: Id | None = None

    @model_validator(mode="after")
    def _is_one_person(self) -> Self:
        if (self.student is None) == (self.administrator is None):
            raise ValueError('must hold either "student" or "administrator".')
        if self.administrator == SYSTEM:
            raise ValueError(f'"{SYSTEM}" is the system\'s own name in the audit log.')
        return self

    @property
    def caller(self) -> Caller:
        if self.student:
            return Caller(self.student, "student")
        return Caller(self.administrator or "", "administrator")


class TokenRequest(Person):
    seconds: TokenSeconds = TOKEN_DAYS * DAY


class LinkRequest(Person):
    seconds: LinkSeconds = LINK_DAYS * DAY


class Token(BaseModel):
    id: str = Field(description="For revoking it.")
    token: str = Field(description="Shown this once.")
    expires_at: datetime


class Link(BaseModel):
    id: str = Field(description="For revoking it.")
    url: str = Field(description="Shown this once.")
    expires_at: datetime


class StudentLink(Link):
    student: str
    name: str
    email: str


class StudentLinks(BaseModel):
    links: list[StudentLink]


class Listed(BaseModel):
    id: str
    sha256: str = Field(description="Of the token, to tell which one a found token is.")
    kind: Literal["token", "link"]
    role: Role
    holder: str
    created_by: str
    created_at: datetime
    expires_at: datetime
    revoked_at: datetime | None


class Listing(BaseModel):
    tokens: list[Listed]
    more: bool = Field(description="Whether a greater `offset` gives more.")


class Revoked(BaseModel):
    tokens: int = Field(description="How many of the listed tokens and links it ended.")
    everywhere: bool = Field(description="False while a service has yet to hear of it.")
