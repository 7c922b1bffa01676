from typing import Annotated

from fastapi import APIRouter, Form, Response

from coursebid_admin.auctions import editing, store
from coursebid_admin.auctions.routes import IfMatch
from coursebid_admin.auctions.store import Summary
from coursebid_admin.exports.downloads import described_as, tables_as
from coursebid_admin.exports.routes import ManyTables
from coursebid_admin.uploads.applying import UploadPreview, apply, rehearse
from coursebid_admin.uploads.reading import UploadAsNew, UploadToAuction, read
from coursebid_shared.context import Context, Ctx
from coursebid_shared.files import Preview
from coursebid_shared.files.export import template_tables
from coursebid_shared.http.parameters import AuctionId
from coursebid_shared.http.versions import etag, version_in
from coursebid_shared.signin.roles import AsAdministrator

router = APIRouter(prefix="/v1", tags=["uploads"])

ForNew = Annotated[UploadAsNew, Form(media_type="multipart/form-data")]
ForExisting = Annotated[UploadToAuction, Form(media_type="multipart/form-data")]


@router.get("/uploads/template", **described_as("xlsx", "zip"))
async def get_template(_: AsAdministrator, format: ManyTables = "xlsx") -> Response:
    """Every table, with rows that show how it is written."""
    return await tables_as(format, template_tables(), "coursebid template")


@router.post("/uploads/preview")
async def preview_new_auction(upload: ForNew, caller: AsAdministrator, ctx: Ctx) -> UploadPreview:
    """How the files read, and every problem with them. Stores nothing."""
    found = await read(upload)
    async with ctx.database.transaction() as db:
        return await rehearse(db, found, upload.name, None, caller.id)


@router.post("/uploads", status_code=201)
async def upload_new_auction(upload: ForNew, caller: AsAdministrator, ctx: Ctx) -> Summary:
    """Makes a draft with its roster, or nothing. Bids in the files are not imported."""
    found = await read(upload)
    async with ctx.database.transaction() as db:
        return await apply(db, found, upload.name, None, caller.id)


@router.post("/auctions/{id}/uploads/preview")
async def preview_upload(
    id: AuctionId, upload: ForExisting, caller: AsAdministrator, ctx: Ctx, response: Response
) -> UploadPreview:
    """How the files read, and what they would change. Stores nothing.

    Send its ETag as If-Match to apply just those changes.
    """
    found = await _read_for(ctx, id, upload)
    async with ctx.database.transaction() as db:
        summary = await editing.for_editing(db, id)
        response.headers["ETag"] = etag(summary.revision)
        return await rehearse(db, found, upload.name, summary, caller.id)


@router.post("/auctions/{id}/uploads")
async def upload_to_auction(
    id: AuctionId, upload: ForExisting, caller: AsAdministrator, ctx: Ctx, if_match: IfMatch = None
) -> Summary:
    """Applies files to an auction, whole or not at all.

    Each table replaces its part, and a part without a table stays as it is. An auction file
    replaces the whole set-up. Bids in the files are not imported.
    """
    found = await _read_for(ctx, id, upload)
    async with ctx.database.transaction() as db:
        summary = await editing.for_editing(db, id, version_in(if_match))
        return await apply(db, found, upload.name, summary, caller.id)


async def _read_for(context: Context, auction: str, upload: UploadToAuction) -> Preview:
    """Outside the auction's lock, since a large workbook takes seconds."""
    async with context.database.transaction() as db:
        await store.summary(db, auction)
        standing = await store.setup(db, auction)
    return await read(upload, standing)
