from coursebid_bidding.agent.counting import count_decided_round, tally_plans
from coursebid_bidding.agent.routes import router
from coursebid_bidding.agent.turns import take_turns
from coursebid_shared.service import Feature, Timer

feature = Feature(
    routers=[router],
    timers=[
        Timer(take_turns, every_seconds=0.5),
        Timer(count_decided_round, every_seconds=1),
        Timer(tally_plans, every_seconds=5),
    ],
)
