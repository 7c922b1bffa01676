"""Email, from two replicas to a mail server on loopback."""

import email
import email.policy
from collections import Counter
from contextlib import contextmanager

import pytest
from aiosmtpd.controller import Controller

from coursebid.stack.launcher import Stack
from coursebid.stack.ports import free_ports
from tests.campus import Campus, bid, course, eventually


class Mailbox:
    """Refuses "gone" for good, and "busy" once."""

    def __init__(self):
        self.received = []
        self.asked = Counter()

    async def handle_RCPT(self, server, session, envelope, address, options):
        self.asked[address] += 1
        if address.startswith("gone"):
            return "550 No such user"
        if address.startswith("busy") and self.asked[address] == 1:
            return "450 Try later"
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):
        message = email.message_from_bytes(envelope.content, policy=email.policy.default)
        self.received.append((envelope.rcpt_tos, message))
        return "250 OK"

    def to(self, address):
        return [message for recipients, message in self.received if recipients == [address]]


@pytest.fixture(scope="module")
def smtp_port():
    return free_ports()


@pytest.fixture(scope="module")
def mailing_stack(smtp_port):
    settings = {
        "COURSEBID_SMTP_URL": f"smtp://127.0.0.1:{smtp_port}",
        "COURSEBID_MAIL_FROM": "Course auction <auction@example.edu>",
        "COURSEBID_RESEND_SECONDS": "1",
    }
    with Stack(settings=settings) as stack:
        stack.add_service("bidding", name="bidding-2").wait_ready()
        stack.wait_for_solver(print)
        yield stack


@pytest.fixture
def campus(mailing_stack):
    with Campus(mailing_stack) as campus:
        yield campus


@contextmanager
def mail_server(port):
    server = Controller(Mailbox(), hostname="127.0.0.1", port=port)
    server.start()
    try:
        yield server.handler
    finally:
        server.stop()


def until_all_posted(campus, auction, count):
    query = "SELECT count(*) FROM bidding.letters WHERE auction = $1 AND state <> 'due'"
    eventually(lambda: campus.sql(query, auction.id)[0][0] == count)


def test_each_student_gets_one_letter_a_round_and_one_at_the_end(campus, smtp_port):
    students = {f"s{n}": {"email": f"s{n}@example.edu"} for n in range(30)}
    with mail_server(smtp_port) as mailbox:
        auction = campus.start([course("a", title="Algèbre")], students, name="Autumn")
        auction.submit("s0", bid("a", 20))
        auction.submit("s1", bid("a", 30))
        auction.finish()
        until_all_posted(campus, auction, 90)
    assert set(mailbox.asked.values()) == {3}
    lost = {letter["Subject"]: letter.get_content() for letter in mailbox.to("s0@example.edu")}
    first = lost["Autumn: your standing after round 1"]
    assert "Lost: a Algèbre, for 20 points." in first
    assert "went to higher bids" in first
    assert "It would have won at 31 points." in first
    assert "you have no seat" in lost["Autumn: your courses"]
    won = "".join(letter.get_content() for letter in mailbox.to("s1@example.edu"))
    assert "You have a seat in:" in won
    assert "You have 70 points left." in won


def test_letters_outlast_an_outage_and_a_crash_and_no_bad_address_holds_up_others(
    campus, smtp_port
):
    students = {
        "ann": {"email": "ann@example.edu", "name": "Ann\r\nBcc: eve@example.edu"},
        "busy": {"email": "busy@example.edu"},
        "gone": {"email": "gone@example.edu"},
        "two": {"email": "two@example.edu\r\nBcc: eve@example.edu"},
        "none": {},
    }
    auction = campus.start([course("a")], students, name="Spring\nBcc: eve@example.edu")
    auction.submit("ann", bid("a", 1))
    auction.decide()
    with campus.without("bidding"), campus.without("bidding-2"):
        pass
    with mail_server(smtp_port) as mailbox:
        until_all_posted(campus, auction, 5)
    assert mailbox.asked == {"ann@example.edu": 1, "busy@example.edu": 2, "gone@example.edu": 1}
    [letter] = mailbox.to("ann@example.edu")
    assert "Bcc" not in letter
    assert len(mailbox.to("busy@example.edu")) == 1
