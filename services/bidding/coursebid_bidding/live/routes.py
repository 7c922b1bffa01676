from fastapi import APIRouter, Request
from fastapi.responses import StreamingResponse

from coursebid_bidding.auctions.participant import participant
from coursebid_bidding.live.broadcaster import Broadcaster
from coursebid_shared.context import Ctx
from coursebid_shared.http.parameters import AuctionId
from coursebid_shared.signin.roles import AsStudent

router = APIRouter(prefix="/v1/auctions/{id}", tags=["standings"])

MEDIA_TYPE = "text/event-stream"
# The second keeps a proxy such as nginx from holding events back.
HEADERS = {"Cache-Control": "no-store", "X-Accel-Buffering": "no"}
EXAMPLE = """\
event: auction
data: {"phase":"open","round":2,"closes_at":"2027-05-31T15:00:00Z","revision":1}

event: standing
data: {"round":1,"bids":[],"final":false,"cancelled":false,"held":[]}

"""


@router.get(
    "/events",
    response_class=StreamingResponse,
    responses={200: {"content": {MEDIA_TYPE: {"schema": {"type": "string"}, "example": EXAMPLE}}}},
)
async def get_events(
    id: AuctionId, caller: AsStudent, ctx: Ctx, request: Request
) -> StreamingResponse:
    """Server-sent events `auction` and `standing`, each sent on connecting and on every change.

    The stream ends within 15 minutes, or when the replica stops. Reconnecting loses nothing.
    """
    async with ctx.database.transaction() as db:
        await participant(db, id, caller.id)
    state = request.app.state
    if not hasattr(state, "broadcaster"):
        state.broadcaster = Broadcaster(ctx.database, state.stopping)
    events = state.broadcaster.stream(id, caller.id)
    return StreamingResponse(events, media_type=MEDIA_TYPE, headers=HEADERS)
