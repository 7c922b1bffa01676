from coursebid_shared.service import Feature, Timer
from coursebid_shared.telemetry.backlog import measure_backlog
from coursebid_shared.telemetry.routes import router

feature = Feature(routers=[router], timers=[Timer(measure_backlog, every_seconds=2)])
