"""Changes to requests, assignments and approvals that several use cases share."""
