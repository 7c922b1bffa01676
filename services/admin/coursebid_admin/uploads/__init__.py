"""Spreadsheets and auction files, previewed and then applied whole or not at all."""
