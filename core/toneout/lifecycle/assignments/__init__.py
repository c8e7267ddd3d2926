"""One unit on one request: its statuses, terms, booking, place and turn."""
