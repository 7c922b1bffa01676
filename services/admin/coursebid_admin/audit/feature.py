from coursebid_admin.audit.routes import router
from coursebid_shared.service import Feature

feature = Feature(routers=[router])
