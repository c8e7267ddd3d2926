"""Reads CSV, TSV and xlsx files, and writes cells that stay text."""
