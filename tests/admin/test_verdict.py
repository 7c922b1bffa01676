from hypothesis import given, settings
from hypothesis import strategies as st

from coursebid_admin.auctions.changes import changes_between
from coursebid_admin.rounds.verdict import Acceptance, split, verdict_on
from coursebid_shared.events.rounds import WinnersProposed
from coursebid_shared.model import Explanation, Result, Setup
from coursebid_shared.model.protocol import SealedSubmission, Terms, snapshot_of
from tests.campus import bid, course

TERMS = Terms(
    revision=2,
    setup=Setup(courses=[course("a")]),
    roster=[{"id": name, "points": 10, "max_courses": 1} for name in ("ann", "bob")],
)
SEALED = [SealedSubmission(student=name, points=10, bids=[bid("a", 5)]) for name in ("ann", "bob")]


def verdict(names, revision=2, points=5):
    winners = [{"student": name, "bid": 0, **bid("a", points)} for name in names]
    total = points * len(names)
    result = Result(status="optimal", points=total, bound=total, offered=["a"], winners=winners)
    about = {"auction": "x", "round": 1, "attempt": 1, "last": False}
    proposal = WinnersProposed(**about, revision=revision, result=result, explanation=Explanation())
    return verdict_on(proposal, TERMS.revision, snapshot_of(TERMS, SEALED))


def test_valid_winners_under_the_current_terms_stand():
    accepted = verdict(["ann"])
    assert isinstance(accepted, Acceptance)
    assert [award.paid for award in accepted.awards] == [{"a": 5}]


def test_winners_that_break_a_rule_are_the_solvers_fault():
    rejection = verdict(["ann", "bob"])
    assert ([broken.rule for broken in rejection.broken_rules], rejection.solver_at_fault) == (
        [6],
        True,
    )


def test_a_bid_that_was_not_sealed_cannot_win():
    assert verdict(["ann"], points=9).solver_at_fault


def test_winners_from_older_terms_are_rejected_without_blame():
    rejection = verdict(["ann"], revision=1)
    assert (rejection.broken_rules, rejection.solver_at_fault) == ([], False)


@settings(derandomize=True)
@given(st.integers(0, 10**12), st.lists(st.integers(0, 10**12), min_size=1, max_size=6))
def test_the_shares_of_a_charge_add_up_to_it(total, weights):
    shares = split(total, dict(enumerate(weights)))
    assert sum(shares.values()) == total
    assert min(shares.values()) >= 0


def test_the_audit_log_says_what_changed():
    before = Setup(courses=[course("a")], limits={"resources": {"budget": 5}})
    after = Setup(
        courses=[course("a", 2, status="must_offer")], limits={"resources": {"budget": 7}}
    )
    assert [change.detail for change in changes_between(before, after)] == [
        "a is must-offer, and was negotiable.",
        "a: seats from 1 to 2.",
        "resources: budget from 5 to 7.",
    ]
