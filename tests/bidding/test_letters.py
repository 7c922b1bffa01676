"""What goes into a letter's headers, and how the mail server is spoken to."""

import email
import email.policy
import random
import ssl
from datetime import UTC, datetime, timedelta
from ipaddress import ip_address

import pytest
from aiosmtpd.controller import Controller
from aiosmtpd.handlers import Sink
from aiosmtpd.smtp import AuthResult
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec

from coursebid.stack.ports import free_ports
from coursebid_bidding.auctions.catalogue import Catalogue
from coursebid_bidding.auctions.participant import Participant
from coursebid_bidding.auctions.state import AuctionState
from coursebid_bidding.mail.addresses import address_in
from coursebid_bidding.mail.letter import letter_for
from coursebid_bidding.mail.smtp import SmtpServer, hang_up
from coursebid_bidding.settings import BiddingSettings
from coursebid_bidding.standings.reading import CurrentStanding
from coursebid_shared.errors import BadInput
from coursebid_shared.model import Setup, Student
from coursebid_shared.settings import from_environment

HEADERS = {"From", "To", "Subject", "Date", "Message-ID", "Auto-Submitted", "MIME-Version"}
HEADERS |= {"Content-Type", "Content-Transfer-Encoding"}

PIECES = ["\r\n", "\u2028", "Bcc: eve@x.y", "=?utf-8?q?=0D=0AX:_y?=", "שלום", "a" * 70]
PIECES += '"\\<>,;:@(). é'


def test_no_name_or_address_adds_a_header_or_a_recipient():
    chance, written = random.Random(0), 0

    def awkward():
        return "".join(chance.choices(PIECES, k=chance.choice([0, 0, 1, 3, 8])))

    standing = CurrentStanding(round=1, bids=[], final=True, cancelled=False, held=[])
    catalogue = Catalogue(Setup(courses=[]), None, None)
    for _ in range(300):
        address = chance.choice([f"ann@example.edu{awkward()}", f"{awkward()}<ann@example.edu>"])
        student = Student(id="s", points=1, max_courses=1, name=awkward(), email=address)
        state = AuctionState("1", awkward(), 1, "finished", 1, 1, None)
        me = Participant(state, catalogue, student, datetime.now(UTC))
        sender = address_in(f"{awkward()} <us@example.edu>") or address_in("us@example.edu")
        if letter := letter_for(me, standing, final=True, sender=sender, link=""):
            written += 1
            received = email.message_from_bytes(letter.as_bytes(), policy=email.policy.default)
            assert sorted(received) == sorted(HEADERS)
            assert [address.username for address in received["To"].addresses] == ["ann"]
            assert [address.username for address in received["From"].addresses] == ["us"]
    assert written > 150


@pytest.mark.parametrize(
    ("variables", "message"),
    [
        ({"SMTP_URL": "http://u:hunter2@host"}, "COURSEBID_SMTP_URL"),
        ({"SMTP_URL": "smtp://u:hunter2@host:port"}, "must look like smtp://"),
        ({"SMTP_URL": "smtp://u:hunter2@host"}, "COURSEBID_MAIL_FROM"),
    ],
)
def test_a_faulty_mail_setting_is_named_without_its_password(monkeypatch, variables, message):
    for name, value in variables.items():
        monkeypatch.setenv(f"COURSEBID_{name}", value)
    with pytest.raises(BadInput, match=message) as caught:
        from_environment(BiddingSettings)
    assert "hunter2" not in str(caught.value)


@pytest.fixture
def certificate(tmp_path):
    key, now = ec.generate_private_key(ec.SECP256R1()), datetime.now(UTC)
    name = x509.Name.from_rfc4514_string("CN=loopback")
    signed = (
        x509.CertificateBuilder(name, name, key.public_key(), 1, now, now + timedelta(days=1))
        .add_extension(
            x509.SubjectAlternativeName([x509.IPAddress(ip_address("127.0.0.1"))]), False
        )
        .sign(key, hashes.SHA256())
    )
    pem, form = serialization.Encoding.PEM, serialization.PrivateFormat.PKCS8
    path = tmp_path / "server.pem"
    path.write_bytes(
        signed.public_bytes(pem) + key.private_bytes(pem, form, serialization.NoEncryption())
    )
    return path


@pytest.mark.parametrize(
    ("scheme", "option", "trusted", "signs_in"),
    [
        ("smtp", "tls_context", True, True),
        ("smtps", "ssl_context", True, True),
        ("smtp", "tls_context", False, False),
        ("smtp", None, True, False),
    ],
)
@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_a_password_goes_only_over_tls_to_a_trusted_server(
    certificate, monkeypatch, scheme, option, trusted, signs_in
):
    seen = []

    def authenticator(server, session, envelope, mechanism, given):
        seen.append(tuple(given))
        return AuthResult(success=True)

    tls = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    tls.load_cert_chain(certificate)
    if trusted:
        monkeypatch.setenv("SSL_CERT_FILE", str(certificate))
    options = {"authenticator": authenticator, "auth_require_tls": False}
    server = Controller(
        Sink(), "127.0.0.1", free_ports(), **options, **({option: tls} if option else {})
    )
    server.start()
    try:
        client = SmtpServer.at(f"{scheme}://me:p%40ss@127.0.0.1:{server.port}")
        if signs_in:
            hang_up(client.connect())
        else:
            with pytest.raises(OSError, match=r"STARTTLS|CERTIFICATE_VERIFY_FAILED"):
                client.connect()
    finally:
        server.stop()
    assert seen == [(b"me", b"p@ss")] * signs_in
