"""The offering, the enrolments, the ledger and the set-up, as files to download."""
