from coursebid_admin.tokens.routes import router
from coursebid_shared.service import Feature

feature = Feature(routers=[router])
