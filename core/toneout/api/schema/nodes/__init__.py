"""Objects that are reached by id, each only if the token may see it."""
