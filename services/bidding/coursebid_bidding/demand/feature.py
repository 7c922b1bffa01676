from coursebid_bidding.demand.routes import router
from coursebid_shared.service import Feature

feature = Feature(routers=[router])
