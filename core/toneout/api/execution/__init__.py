"""Runs a GraphQL operation: tokens, limits, caching and threads."""
