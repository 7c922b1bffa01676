from coursebid_bidding.auctions import handlers
from coursebid_bidding.auctions.routes import router
from coursebid_shared.events import oversight, rounds
from coursebid_shared.service import Feature

feature = Feature(
    routers=[router],
    handlers={
        rounds.AuctionAnnounced: handlers.announced,
        rounds.RoundOpened: handlers.round_opened,
        rounds.RoundClosed: handlers.round_closed,
        rounds.WinnersCommitted: handlers.committed,
        rounds.OfferingPublished: handlers.published,
        oversight.TermsChanged: handlers.terms_changed,
        oversight.AuctionCancelled: handlers.cancelled,
    },
)
