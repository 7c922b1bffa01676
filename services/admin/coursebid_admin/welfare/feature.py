from coursebid_admin.welfare.routes import router
from coursebid_shared.service import Feature

feature = Feature(routers=[router])
