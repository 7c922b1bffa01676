"""The administrator's pages. They hold no data, and call the HTTP API like any other client."""
