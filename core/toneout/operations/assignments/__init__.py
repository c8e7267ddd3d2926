"""Units that are on a request."""
