from coursebid_admin.rounds import handlers
from coursebid_admin.rounds.routes import router
from coursebid_shared.events import oversight, rounds
from coursebid_shared.service import Feature

feature = Feature(
    routers=[router],
    handlers={
        rounds.RoundClosed: handlers.closed,
        rounds.SubmissionsSealed: handlers.sealed,
        rounds.WinnersProposed: handlers.proposed,
        rounds.SolveFailed: handlers.solve_failed,
        rounds.AuctionFinished: handlers.finished,
        oversight.DemandTallied: handlers.tallied,
        oversight.StatusChanged: handlers.note_progress,
    },
)
