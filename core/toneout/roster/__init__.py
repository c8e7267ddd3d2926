"""Saves agencies, resources and people, for the API and for imports."""
