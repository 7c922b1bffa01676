"""PostgreSQL: connections, column types, locks and migrations."""
