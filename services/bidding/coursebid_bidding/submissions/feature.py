from coursebid_bidding.submissions.binding import drop_settled_bids
from coursebid_bidding.submissions.routes import router
from coursebid_bidding.submissions.sealing import seal
from coursebid_bidding.submissions.tally import tally
from coursebid_shared.events.rounds import RoundClosed, WinnersCommitted
from coursebid_shared.service import Feature, Timer

feature = Feature(
    routers=[router],
    handlers={RoundClosed: seal, WinnersCommitted: drop_settled_bids},
    timers=[Timer(tally, every_seconds=2)],
    busy=True,
)
