"""Where units are: move-ups, reported positions, and sharing the closest unit."""
