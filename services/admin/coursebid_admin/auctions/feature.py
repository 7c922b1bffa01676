from coursebid_admin.auctions.routes import router
from coursebid_shared.service import Feature

feature = Feature(routers=[router])
