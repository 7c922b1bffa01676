from coursebid_bidding.live.routes import router
from coursebid_shared.service import Feature

feature = Feature(routers=[router])
