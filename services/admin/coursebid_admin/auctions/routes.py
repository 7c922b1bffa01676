from typing import Annotated

from fastapi import APIRouter, Body, Header, Response
from fastapi.openapi.models import Example
from pydantic import BaseModel, Field

from coursebid_admin.auctions import editing, store
from coursebid_admin.auctions.promises import with_statuses
from coursebid_admin.auctions.store import Summary
from coursebid_shared.context import Ctx
from coursebid_shared.errors import BadInput
from coursebid_shared.http.long_lists import IN_BATCHES
from coursebid_shared.http.parameters import AuctionId
from coursebid_shared.http.versions import etag, version_in
from coursebid_shared.loops import wait_until
from coursebid_shared.model import Limits, Record, RosterEntry, Setup
from coursebid_shared.model.fields import Text
from coursebid_shared.model.references import in_limits
from coursebid_shared.signin.roles import AsAdministrator

router = APIRouter(prefix="/v1/auctions", tags=["auctions"])

IfMatch = Annotated[str | None, Header(description="The ETag that the edit is based on.")]

_LIMITS = {
    "max_offered": 3,
    "resources": {"budget": 40000},
    "together": [["CS302", "CS303"]],
    "areas": {"systems": {"at_least": 1, "at_most": 2}},
    "teaching_load": {"Lecturer A": 2},
}
_SETUP = {
    "name": "Computing, 2027",
    "courses": [
        {
            "id": "CS301",
            "title": "Databases",
            "status": "must_offer",
            "seats": 40,
            "uses": {"budget": 12000},
            "area": "systems",
            "instructor": "Lecturer A",
            "extra_sections": [{"seats": 30, "uses": {"budget": 8000}}],
        },
        {"id": "CS302", "title": "Compilers", "seats": 25, "min_enrolment": 8},
        {"id": "CS303", "title": "Compilers Lab", "seats": 25},
        {"id": "CS410", "title": "Data Security", "seats": 20, "prerequisites": [["CS301"]]},
    ],
    "limits": _LIMITS,
    "programmes": [
        {
            "id": "computing",
            "requirements": [
                {"name": "Core", "courses": ["CS201", "CS301"]},
                {"name": "Options", "courses": ["CS302", "CS303", "CS410"], "choose": 2},
            ],
        }
    ],
    "schedule": {"round_seconds": 86400, "solve_seconds": 60},
    "rounds": "binding",
    "pricing": "clearing",
    "approval": "final",
}
SetupBody = Annotated[Setup, Body(openapi_examples={"computing": Example(value=_SETUP)})]


class Summaries(BaseModel):
    auctions: list[Summary]


class Roster(Record):
    students: Annotated[list[RosterEntry], IN_BATCHES] = Field(
        examples=[
            [
                {
                    "id": "007",
                    "points": 1000,
                    "max_courses": 4,
                    "passed": ["CS201"],
                    "programme": "computing",
                }
            ]
        ]
    )


class Copy(Record):
    name: Text = Field(examples=["Computing, 2028"])


@router.post("", status_code=201)
async def create_auction(setup: SetupBody, caller: AsAdministrator, ctx: Ctx) -> Summary:
    """Makes a draft auction. A set-up that cannot work is refused, with its rules named."""
    async with ctx.database.transaction() as db:
        return await store.summary(db, await editing.create(db, setup, caller.id))


@router.get("")
async def list_auctions(_: AsAdministrator, ctx: Ctx) -> Summaries:
    """Every auction, the newest first."""
    async with ctx.database.transaction() as db:
        return Summaries(auctions=await store.summaries(db))


@router.get("/{id}")
async def get_auction(id: AuctionId, _: AsAdministrator, ctx: Ctx) -> Summary:
    """The auction's stage, and once it has started its round and deadline."""
    async with ctx.database.transaction() as db:
        return await store.summary(db, id)


@router.post("/{id}/copy", status_code=201)
async def copy_auction(id: AuctionId, body: Copy, caller: AsAdministrator, ctx: Ctx) -> Summary:
    """Makes a draft with the same set-up and roster, no end date, and a new lottery."""
    async with ctx.database.transaction() as db:
        cancelled = (await store.summary(db, id)).cancelled_courses
        old = await store.terms(db, id)
        schedule = old.setup.schedule.model_copy(update={"ends_at": None})
        setup = with_statuses(old.setup, dict.fromkeys(cancelled, "negotiable")).model_copy(
            update={"name": body.name, "seed": None, "schedule": schedule}
        )
        new = await store.summary(db, await editing.create(db, setup, caller.id))
        roster = [entry.model_copy(update={"ticket": None}) for entry in old.roster]
        await editing.change_roster(db, new, roster, caller.id)
        return await store.summary(db, new.id)


@router.get("/{id}/setup")
async def get_setup(id: AuctionId, _: AsAdministrator, ctx: Ctx, response: Response) -> Setup:
    """The courses, limits and settings, with the ETag for an edit."""
    async with ctx.database.transaction() as db:
        response.headers["ETag"] = etag((await store.summary(db, id)).revision)
        return await store.setup(db, id)


@router.put("/{id}/setup")
async def put_setup(
    id: AuctionId, setup: SetupBody, caller: AsAdministrator, ctx: Ctx, if_match: IfMatch = None
) -> Summary:
    """Replaces courses, limits and settings. A round that is being solved is solved again."""
    async with ctx.database.transaction() as db:
        summary = await editing.for_editing(db, id, version_in(if_match))
        await editing.change_setup(db, summary, setup, caller.id)
        return await store.summary(db, id)


@router.put("/{id}/limits")
async def put_limits(
    id: AuctionId,
    limits: Annotated[Limits, Body(openapi_examples={"limits": Example(value=_LIMITS)})],
    caller: AsAdministrator,
    ctx: Ctx,
    if_match: IfMatch = None,
) -> Summary:
    """Replaces the limits alone. A round that is being solved is solved again."""
    async with ctx.database.transaction() as db:
        summary = await editing.for_editing(db, id, version_in(if_match))
        setup = (await store.setup(db, id)).model_copy(update={"limits": limits})
        if problems := list(in_limits(limits, setup.courses)):
            raise BadInput(problems)
        await editing.change_setup(db, summary, setup, caller.id)
        return await store.summary(db, id)


@router.get("/{id}/students")
async def get_students(id: AuctionId, _: AsAdministrator, ctx: Ctx, response: Response) -> Roster:
    """The roster, with the ETag for an edit."""
    async with ctx.database.transaction() as db:
        response.headers["ETag"] = etag((await store.summary(db, id)).revision)
        return Roster.model_construct(students=(await store.terms(db, id)).roster)


@router.put("/{id}/students")
async def put_students(
    id: AuctionId, roster: Roster, caller: AsAdministrator, ctx: Ctx, if_match: IfMatch = None
) -> Summary:
    """Replaces the roster. `points` opens the account of a new student, and never refills one.

    After the start, students can be added and changed but not removed.
    """
    async with ctx.database.transaction() as db:
        summary = await editing.for_editing(db, id, version_in(if_match))
        await editing.change_roster(db, summary, roster.students, caller.id)
        return await store.summary(db, id)


@router.post("/{id}/start")
async def start_auction(id: AuctionId, caller: AsAdministrator, ctx: Ctx) -> Summary:
    """Announces the auction, and waits a few seconds at most for round 1 to open."""
    async with ctx.database.transaction() as db:
        await editing.start(db, id, caller.id)

    async def opened() -> bool:
        status = (await get_auction(id, caller, ctx)).status
        return status is not None and status.state != "opening"

    await wait_until(opened)
    return await get_auction(id, caller, ctx)
