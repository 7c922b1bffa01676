from coursebid_admin.exports import ledger
from coursebid_admin.exports.routes import router
from coursebid_shared.events.ledger import PointsBooked
from coursebid_shared.service import Feature

feature = Feature(routers=[router], handlers={PointsBooked: ledger.booked})
