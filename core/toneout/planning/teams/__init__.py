"""A team's call sign, its progress, and the rotation that it is drawn from."""
