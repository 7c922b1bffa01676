from coursebid_bidding.study_plan.routes import router
from coursebid_shared.service import Feature

feature = Feature(routers=[router])
