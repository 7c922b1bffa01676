"""Turns wishes into a whole submission: first choices, bundles and fallbacks, with their points."""

from collections.abc import Iterator, Mapping, Sequence

from coursebid_bidding.agent.records import Habits, Proposal, ProposedBid
from coursebid_bidding.agent.situation import Situation, above
from coursebid_bidding.agent.wishes import Kinship, Wish
from coursebid_bidding.study_plan import Advice
from coursebid_shared.model import Bid
from coursebid_shared.phrases import counted

MOST_FALLBACKS = 8
MOST_FIRST_CHOICES = 20
BUNDLE_PREMIUM = 0.1
# A course is not chased past this multiple of its share of the points.
MOST_STRETCH = 2
# Of the points that a seat does not seem to need, this part is bid anyway: prices move, and bids
# also decide whether a course runs.
CUSHION = 0.6


def usual_spend(situation: Situation, advice: Advice) -> int:
    """Points are never refilled, so they are spread over the required courses that remain."""
    remaining = sum(max(r.remaining - len(r.held), 0) for r in advice.requirements)
    points = situation.student.points
    return points * situation.room // remaining if remaining > situation.room else points


def propose(
    situation: Situation,
    wishes: Sequence[Wish],
    kinships: Sequence[Kinship],
    habits: Habits,
    spend: int,
) -> Proposal:
    """However the bids fare, they cost at most `spend`."""
    spend = min(spend, situation.student.points)
    wishes = [wish for wish in wishes if not situation.is_taken(wish.course)]
    first = _first_choices(situation, wishes)
    explained: list[ProposedBid] = []
    if first:
        fallbacks = [w for w in wishes if w not in first][:MOST_FALLBACKS]
        per_weight = spend / sum(wish.weight for wish in first)
        singles = {
            wish.course: _single(situation, wish, wish.weight * per_weight, habits.scale)
            for wish in [*first, *fallbacks]
        }
        explained = [singles[wish.course] for wish in first]
        ahead = {wish: singles[wish.course].bid.points for wish in first}
        explained += (_fallback(wish, singles[wish.course], ahead, situation) for wish in fallbacks)
        explained = _with_bundles(explained, kinships, situation)
        explained = _within(spend, explained, situation)
    bids = [entry.bid for entry in explained]
    return Proposal(
        bids=bids,
        explained=explained,
        spend=spend,
        most_to_pay=situation.most_to_pay(bids),
        notes=list(_notes(situation, bids, habits, spend)),
    )


def _first_choices(situation: Situation, wishes: Sequence[Wish]) -> list[Wish]:
    chosen: list[Wish] = []
    for wish in wishes:
        has_room = len(chosen) < min(situation.room, MOST_FIRST_CHOICES)
        if has_room and situation.fits_beside(wish.course, (other.course for other in chosen)):
            chosen.append(wish)
    return chosen


def _single(situation: Situation, wish: Wish, share: float, scale: float) -> ProposedBid:
    points, why = _priced(situation, wish.course, share)
    bid = Bid(courses=[wish.course], points=min(int(points * scale), situation.student.points))
    return ProposedBid(bid=bid, role="first_choice", reason=f"{wish.reason} {why}")


def _priced(situation: Situation, course: str, share: float) -> tuple[float, str]:
    """`share` is what the student's wishes alone would give the course."""
    outcome = situation.market.get(course)
    when = "in the last round" if situation.market_is_current else "in an earlier auction"
    if outcome is None:
        return share, "No price is known for it, so the points follow your wishes alone."
    if outcome.price is None:
        return share, f"It did not run {when}, so it needs points to be offered at all."
    needed = above(outcome.price)
    took = f"A seat took {counted(outcome.price, 'point')} {when}"
    if needed > share * MOST_STRETCH:
        return share, f"{took}, which is far more than it is worth to your plan: a long shot."
    if needed > share:
        return needed, f"{took}, so it gets more than your wishes alone would give it."
    if not outcome.price:
        took = f"Nobody was turned away from it {when}"
    if situation.setup.pricing == "clearing":
        return share, f"{took}. You would pay the price of a seat, not your bid."
    return needed + (share - needed) * CUSHION, f"{took}, so some points are saved."


def _with_bundles(
    singles: list[ProposedBid], kinships: Sequence[Kinship], situation: Situation
) -> list[ProposedBid]:
    """Bundles of first choices lead the submission, and those that hold a fallback end it."""
    free = {single.bid.courses[0]: single for single in singles}
    leading: list[ProposedBid] = []
    trailing: list[ProposedBid] = []
    for courses, reason in kinships:
        fits = all(situation.fits_beside(c, courses[:at]) for at, c in enumerate(courses))
        if fits and len(courses) <= situation.room and all(course in free for course in courses):
            parts = [free.pop(course) for course in courses]
            points = int(sum(part.bid.points for part in parts) * (1 + BUNDLE_PREMIUM))
            bid = Bid.model_construct(courses=list(courses), points=points)
            why = f"{reason} If the bundle loses, your bids on each course alone can still win."
            place = leading if all(part.role == "first_choice" for part in parts) else trailing
            place.append(ProposedBid(bid=bid, role="bundle", reason=why))
    return [*leading, *singles, *trailing]


def _fallback(
    wish: Wish, single: ProposedBid, ahead: Mapping[Wish, int], situation: Situation
) -> ProposedBid:
    """The higher of a student's bids is preferred, so a fallback stays under what it replaces."""
    rivals = [other for other in ahead if situation.clash(wish.course, other.course)] or ahead
    ceiling = min(ahead[other] * min(wish.weight / other.weight, 0.9) for other in rivals)
    points = min(single.bid.points, int(ceiling))
    if points < single.bid.points:
        held = " As a fallback, it is kept below your first choices."
        single = single.model_copy(update={"reason": single.reason + held})
    return _with_points(single, points).model_copy(update={"role": "fallback"})


def _within(spend: int, explained: list[ProposedBid], situation: Situation) -> list[ProposedBid]:
    """Scales every bid down until the dearest set that can win costs no more than `spend`."""
    unlimited = situation.dearest([entry.bid for entry in explained])
    if unlimited <= spend:
        return explained
    return [_with_points(entry, entry.bid.points * spend // unlimited) for entry in explained]


def _with_points(entry: ProposedBid, points: int) -> ProposedBid:
    return entry.model_copy(update={"bid": Bid(courses=entry.bid.courses, points=points)})


def _notes(situation: Situation, bids: list[Bid], habits: Habits, spend: int) -> Iterator[str]:
    if not situation.room:
        yield "You have no room for another course in this auction."
    elif not bids:
        yield "Your study plan points to no course that you can bid on. Add courses or interests."
    elif kept := situation.student.points - spend:
        yield f"It keeps at least {counted(kept, 'point')} for later auctions."
    else:
        yield "It may use all your points, which are never refilled. Spend less to keep some back."
    if bids and abs(habits.scale - 1) >= 0.05:
        way = "more" if habits.scale > 1 else "fewer"
        yield f"You tend to bid {way} points than proposed, and this proposal leans that way."
    if left_out := [c for c in habits.removed if c in situation.eligibility.courses]:
        yield f"Left out because you removed them before: {', '.join(left_out)}."
