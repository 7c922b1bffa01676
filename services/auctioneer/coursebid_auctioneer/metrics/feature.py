from coursebid_auctioneer.metrics.rounds import measure_rounds
from coursebid_shared.service import Feature, Timer

feature = Feature(timers=[Timer(measure_rounds, every_seconds=2)])
