"""Email addresses as a roster or a setting gives them."""

import re
from email.headerregistry import Address

_MAILBOX = r"(?P<user>[\w!#$%&'*+/=?^`{|}~-]+(?:\.[\w!#$%&'*+/=?^`{|}~-]+)*)"
_DOMAIN = r"(?P<domain>[\w-]+(?:\.[\w-]+)*)"
_FORM = re.compile(rf"(?:(?P<name>[^<>@\r\n]*)<)?{_MAILBOX}@{_DOMAIN}(?(name)>)")
LONGEST = 254


def address_in(text: str) -> Address | None:
    """The one address that the text is, or None. Nothing in it can add a header or a recipient."""
    match = _FORM.fullmatch(text.strip()) if len(text) <= LONGEST else None
    if not match or "=?" in match["user"]:
        return None
    try:
        domain = match["domain"].encode("idna").decode()
    except UnicodeError:
        return None
    # The standard library loses the quotes of a name when it folds the line, so none are needed.
    name = re.sub(r"[^\w -]", "", one_line(match["name"] or ""))
    return Address(name, match["user"], domain)


def one_line(text: str, longest: int = 120) -> str:
    """Fit for a header. "=?" is parted, since a mail library would decode what it begins."""
    printable = "".join(c if c.isprintable() else " " for c in text)
    return " ".join(printable.split()).replace("=?", "= ?")[:longest]
