"""Keeping the roster."""
