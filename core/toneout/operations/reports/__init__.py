"""Queries that run the plan. Nothing here writes."""
