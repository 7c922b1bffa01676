from coursebid_bidding.standings import handlers
from coursebid_bidding.standings.routes import router
from coursebid_shared.events.rounds import WinnersCommitted
from coursebid_shared.service import Feature

feature = Feature(routers=[router], handlers={WinnersCommitted: handlers.committed})
