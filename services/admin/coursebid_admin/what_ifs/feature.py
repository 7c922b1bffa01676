from coursebid_admin.what_ifs import asking
from coursebid_admin.what_ifs.routes import router
from coursebid_shared.events.oversight import WhatIfAnswered, WhatIfProgressed
from coursebid_shared.service import Feature, Timer

feature = Feature(
    routers=[router],
    handlers={WhatIfProgressed: asking.progressed, WhatIfAnswered: asking.answered},
    timers=[Timer(asking.resend, every_seconds=5)],
)
