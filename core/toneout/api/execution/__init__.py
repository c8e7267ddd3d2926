"""Runs a GraphQL operation: limits, caching and threads."""
