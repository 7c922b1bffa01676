"""Points accounts, which are never refilled and carry from one auction to the next."""
