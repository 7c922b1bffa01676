from coursebid_auctioneer.rounds import handlers
from coursebid_auctioneer.rounds.routes import router
from coursebid_shared.events import oversight, rounds
from coursebid_shared.service import Feature, Timer

feature = Feature(
    routers=[router],
    handlers={
        rounds.AuctionAnnounced: handlers.announced,
        rounds.SubmissionsOpened: handlers.submissions_opened,
        rounds.SubmissionsSealed: handlers.sealed,
        rounds.SolveProgressed: handlers.progressed,
        rounds.WinnersRejected: handlers.rejected,
        rounds.RoundHeld: handlers.held,
        rounds.WinnersCommitted: handlers.committed,
        rounds.PointsWithdrawn: handlers.points_withdrawn,
        oversight.TermsChanged: handlers.terms_changed,
        oversight.ClockOrdered: handlers.ordered,
        oversight.AuctionCancelled: handlers.cancelled,
    },
    timers=[Timer(handlers.tick, every_seconds=0.25)],
)
