"""Corrections to what is recorded of a unit: its times, its statuses and its presence."""
