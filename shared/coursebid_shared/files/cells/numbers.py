"""Numbers, with thousands separators and decimal marks of either convention."""

import re
import unicodedata
from decimal import Decimal

from coursebid_shared.files.findings import cited
from coursebid_shared.files.sheets.sheet import StoredNumber

_PLAIN = re.compile(r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d\d?)?", re.ASCII)
_DECIMAL_COMMA = re.compile(r"[-+]?\d+,\d+(?:[eE][-+]?\d\d?)?", re.ASCII)
_GROUPED = re.compile(
    r"(?P<whole>-?[1-9]\d{0,2}(?P<mark>[,. '’])(?:\d{2,3}(?P=mark))*\d{3})"
    r"(?:(?!(?P=mark))[.,](?P<fraction>\d+))?",
    re.ASCII,
)
_ONE_MARK = re.compile(r"-?[1-9]\d{0,2}[.,]\d{3}", re.ASCII)
_CURRENCY = "$€£¥₹₪₩ "
_MOST_DIGITS = 40


def whole_number(text: str) -> int:
    if text.isascii() and text.isdigit() and len(text) <= _MOST_DIGITS:
        return int(text)
    plain = _bare(text)
    if "." in plain and _ONE_MARK.fullmatch(plain) and not isinstance(text, StoredNumber):
        raise ValueError(_in_doubt(plain))
    value = _number(text, plain, "a whole number")
    if value != value.to_integral_value():
        raise ValueError(f"must be a whole number, not {cited(text)}.")
    return int(value)


def amount(text: str, decimal_comma: bool = False) -> Decimal:
    """`decimal_comma` tells that the file may come from where 1,5 is one and a half."""
    plain = _bare(text).strip(_CURRENCY)
    if _ONE_MARK.fullmatch(plain) and not isinstance(text, StoredNumber):
        # Nobody pads a fraction to three places, so a final zero speaks for thousands.
        padded = plain.endswith("0")
        if (decimal_comma or padded) if "." in plain else (decimal_comma and not padded):
            raise ValueError(_in_doubt(plain))
    return _number(text, plain, "a number")


def _bare(text: str) -> str:
    return unicodedata.normalize("NFKC", text).replace("−", "-")


def _number(text: str, plain: str, wanted: str) -> Decimal:
    if len(plain) <= _MOST_DIGITS:
        if _PLAIN.fullmatch(plain):
            return Decimal(plain)
        if grouped := _GROUPED.fullmatch(plain):
            whole = grouped["whole"].replace(grouped["mark"], "")
            return Decimal(f"{whole}.{grouped['fraction'] or ''}")
        if _DECIMAL_COMMA.fullmatch(plain):
            return Decimal(plain.replace(",", "."))
    raise ValueError(f"must be {wanted}, not {cited(text)}.")


def _in_doubt(plain: str) -> str:
    large, small = re.sub("[.,]", "", plain), Decimal(plain.replace(",", ".")).normalize()
    return (
        f"{cited(plain)} may mean {large} or {small:f}. "
        "Write it without a thousands separator, and not with exactly three decimals."
    )
