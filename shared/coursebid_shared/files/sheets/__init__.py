"""Opens CSV and TSV files, workbooks, and zip files of them."""

from collections.abc import Mapping
from pathlib import PurePosixPath

from coursebid_shared.files.decoding import decode
from coursebid_shared.files.findings import Findings, refusal
from coursebid_shared.files.sheets.archive import unpack
from coursebid_shared.files.sheets.delimited import read_delimited
from coursebid_shared.files.sheets.sheet import Sheet

_OTHER_KINDS = {
    b"\xd0\xcf\x11\xe0": "an xls workbook, or one with a password",
    b"%PDF": "a PDF document",
    b"\x1f\x8b": "packed with gzip",
}
_REMEDY = "Save it as xlsx without a password, or as CSV."


def read_sheets(files: Mapping[str, bytes], found: Findings) -> list[Sheet]:
    sheets = []
    for name, data in files.items():
        with found.gathering():
            sheets += _sheets_in(name, data, found)
    return sheets


def is_litter(name: str) -> bool:
    """Whether this is a lock or metadata file that an office suite or a Mac leaves behind."""
    return PurePosixPath(name).name.startswith((".", "~$"))


def _sheets_in(name: str, data: bytes, found: Findings) -> list[Sheet]:
    for opening, kind in _OTHER_KINDS.items():
        if data.startswith(opening):
            raise refusal(name, f"is {kind}. {_REMEDY}")
    if not data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        if name.lower().endswith(".xlsx"):
            raise refusal(name, "is not an xlsx workbook. Save it again from the spreadsheet.")
        return [read_delimited(decode(data, name, found.warn), name)]

    members = unpack(data, name)
    if "[Content_Types].xml" in members:
        from coursebid_shared.files.sheets.workbook import read_workbook

        return read_workbook(data, members.values(), name)
    tables = {
        f"{name}/{member}": content
        for member, content in members.items()
        if member.lower().endswith((".csv", ".tsv")) and not is_litter(member)
    }
    if not tables:
        raise refusal(name, f"is neither an xlsx workbook nor a zip of CSV files. {_REMEDY}")
    return [read_delimited(decode(text, at, found.warn), at) for at, text in tables.items()]
