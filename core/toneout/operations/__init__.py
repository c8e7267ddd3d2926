"""The use cases, one function for each mutation or query, under the same name."""
