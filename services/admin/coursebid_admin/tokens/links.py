from typing import Annotated, Literal

from fastapi import APIRouter, Query, Response

from coursebid_admin.auctions import store
from coursebid_admin.audit import log
from coursebid_admin.exports.downloads import described_as, tables_as
from coursebid_admin.tokens.issuing import Order, issue_many, issue_one, link_prefix
from coursebid_admin.tokens.records import (
    DAY,
    LINK_DAYS,
    Link,
    LinkRequest,
    LinkSeconds,
    StudentLink,
    StudentLinks,
)
from coursebid_shared.context import Ctx
from coursebid_shared.files.export import Table
from coursebid_shared.http.parameters import AuctionId
from coursebid_shared.phrases import counted
from coursebid_shared.signin.roles import AsAdministrator
from coursebid_shared.signin.tokens import Caller

router = APIRouter(prefix="/v1", tags=["tokens"])

_COLUMNS = ("student", "name", "email", "url", "expires_at")


@router.post("/signin-links", status_code=201)
async def create_link(body: LinkRequest, caller: AsAdministrator, ctx: Ctx) -> Link:
    """A link that signs one person in, once."""
    prefix = link_prefix(ctx.settings, body.caller.role)
    order = Order("link", body.seconds, caller.id)
    async with ctx.database.transaction() as db:
        issued = await issue_one(db, ctx.settings, order, body.caller)
    return Link(id=issued.id, url=prefix + issued.text, expires_at=issued.expires_at)


@router.post(
    "/auctions/{id}/signin-links",
    status_code=201,
    response_model=StudentLinks,
    responses={201: described_as("csv", "xlsx")["responses"][200]},
)
async def create_links_for_roster(
    id: AuctionId,
    caller: AsAdministrator,
    ctx: Ctx,
    format: Literal["json", "csv", "xlsx"] = "json",
    seconds: Annotated[LinkSeconds, Query()] = LINK_DAYS * DAY,
) -> StudentLinks | Response:
    """A link for each student on the roster, as for a mail merge. Earlier links stay valid."""
    prefix = link_prefix(ctx.settings, "student")
    async with ctx.database.transaction() as db:
        name, roster = (await store.summary(db, id)).name, (await store.terms(db, id)).roster
        holders = [Caller(entry.id, "student") for entry in roster]
        issued = await issue_many(db, ctx.settings, Order("link", seconds, caller.id), holders)
        detail = f"Sign-in links for {counted(len(roster), 'student')}."
        await log.record(db, id, caller.id, "issue_links", detail)
    links = [
        StudentLink(
            id=own.id,
            url=prefix + own.text,
            expires_at=own.expires_at,
            student=entry.id,
            name=entry.name,
            email=entry.email,
        )
        for entry, own in zip(roster, issued, strict=True)
    ]
    if format == "json":
        return StudentLinks(links=links)
    rows = [[getattr(link, column) for column in _COLUMNS] for link in links]
    response = await tables_as(format, [Table("links", _COLUMNS, rows)], f"{name} sign-in links")
    response.status_code = 201
    return response
