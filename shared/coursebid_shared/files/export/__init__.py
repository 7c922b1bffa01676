"""Tables for people and for other systems. No cell of them runs as a formula."""

from coursebid_shared.files.export.auction import auction_tables
from coursebid_shared.files.export.enrolments import enrolments_table, offering_table
from coursebid_shared.files.export.oneroster import oneroster_zip
from coursebid_shared.files.export.templates import template_tables
from coursebid_shared.files.export.writing import XLSX_TYPE, Table, to_csv, to_xlsx, to_zip

__all__ = [
    "XLSX_TYPE",
    "Table",
    "auction_tables",
    "enrolments_table",
    "offering_table",
    "oneroster_zip",
    "template_tables",
    "to_csv",
    "to_xlsx",
    "to_zip",
]
