"""Loads a roster from a spreadsheet."""
