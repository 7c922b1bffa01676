from coursebid_admin.uploads.routes import router
from coursebid_shared.service import Feature

feature = Feature(routers=[router])
