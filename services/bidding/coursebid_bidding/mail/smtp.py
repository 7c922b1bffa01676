"""The connection to the mail server. Its calls block, so they run in a thread."""

import smtplib
import ssl
from dataclasses import dataclass, field
from email.message import EmailMessage
from typing import Literal, Self
from urllib.parse import unquote, urlsplit

TIMEOUT_SECONDS = 15
_PORTS = {"smtp": 25, "smtps": 465}

Outcome = Literal["sent", "due", "failed", "skipped"]


@dataclass(frozen=True)
class SmtpServer:
    host: str
    port: int
    implicit_tls: bool
    user: str
    password: str = field(repr=False)

    @classmethod
    def at(cls, url: str) -> Self:
        fault = ValueError("must look like smtp://user:password@host:587 or smtps://host")
        try:
            parts = urlsplit(url)
            port = parts.port or _PORTS[parts.scheme]
        except (ValueError, KeyError):
            raise fault from None
        if parts.scheme not in _PORTS or not parts.hostname:
            raise fault
        user, password = unquote(parts.username or ""), unquote(parts.password or "")
        return cls(parts.hostname, port, parts.scheme == "smtps", user, password)

    def connect(self) -> smtplib.SMTP:
        """Uses TLS wherever it is offered, and sends no password without it."""
        tls = ssl.create_default_context()
        session = (
            smtplib.SMTP_SSL(self.host, self.port, timeout=TIMEOUT_SECONDS, context=tls)
            if self.implicit_tls
            else smtplib.SMTP(self.host, self.port, timeout=TIMEOUT_SECONDS)
        )
        try:
            session.ehlo_or_helo_if_needed()
            if not self.implicit_tls and (self.user or session.has_extn("starttls")):
                session.starttls(context=tls)
            if self.user:
                session.login(self.user, self.password)
        except BaseException:
            session.close()
            raise
        return session


def deliver(session: smtplib.SMTP, message: EmailMessage) -> Outcome:
    """Raises where the fault is the server's or the sender's, and so not this message's."""
    try:
        session.send_message(message)
    except smtplib.SMTPRecipientsRefused as error:
        return "failed" if all(code >= 500 for code, _ in error.recipients.values()) else "due"
    except smtplib.SMTPDataError as error:
        return "failed" if error.smtp_code >= 500 else "due"
    except smtplib.SMTPNotSupportedError:
        # The address is not ASCII, and the server takes no other.
        return "failed"
    return "sent"


def hang_up(session: smtplib.SMTP) -> None:
    try:
        session.quit()
    except OSError:
        session.close()
