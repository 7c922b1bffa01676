from coursebid_admin.forecast.history import plans_tallied
from coursebid_admin.forecast.routes import router
from coursebid_shared.events.insight import PlansTallied
from coursebid_shared.service import Feature

feature = Feature(routers=[router], handlers={PlansTallied: plans_tallied})
