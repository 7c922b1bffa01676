from coursebid_admin.steering import cancelling, clock, review
from coursebid_shared.events.oversight import StatusChanged
from coursebid_shared.service import Feature

feature = Feature(
    routers=[clock.router, review.router, cancelling.router],
    handlers={StatusChanged: clock.status_changed},
)
