"""Unpacks a zip file within a bound on its unpacked size."""

import io
import zipfile
import zlib

from coursebid_shared.files.bounds import MAX_UNPACKED_BYTES, MEGABYTE
from coursebid_shared.files.findings import refusal

MAX_MEMBERS = 1000

_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, OverflowError, ValueError)


def unpack(data: bytes, name: str) -> dict[str, bytes]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            members = archive.infolist()
            _require_bounded(members, name)
            # Asking for the stated size stops a member that is larger than it claims.
            return {m.filename: archive.open(m).read(m.file_size + 1) for m in members}
    except (*_DAMAGE, RuntimeError):
        raise refusal(name, "is damaged, cut off or locked by a password. Save it again.") from None


def _require_bounded(members: list[zipfile.ZipInfo], name: str) -> None:
    if len(members) > MAX_MEMBERS or sum(m.file_size for m in members) > MAX_UNPACKED_BYTES:
        most = f"{MAX_UNPACKED_BYTES // MEGABYTE} MB or {MAX_MEMBERS:,} parts"
        raise refusal(name, f"unpacks to more than {most}. Give tables this large as CSV files.")
    if any(m.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for m in members):
        raise refusal(name, "is packed by an unusual method. Save it again.")
