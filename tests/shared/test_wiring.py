"""An event waits in its outbox for each declared receiver, so declarations must match handlers."""

import pytest

from coursebid_admin.service import service as admin
from coursebid_auctioneer.service import service as auctioneer
from coursebid_bidding.service import service as bidding

SERVICES = [admin, auctioneer, bidding]
HANDLED = {kind for service in SERVICES for kind in service.handlers}


@pytest.mark.parametrize("kind", sorted(HANDLED, key=str), ids=lambda kind: kind.kind())
def test_an_event_is_handled_by_exactly_its_receivers(kind):
    assert {service.name for service in SERVICES if kind in service.handlers} == set(kind.receivers)
