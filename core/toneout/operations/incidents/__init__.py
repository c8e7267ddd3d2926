"""Running an incident and its teams."""
