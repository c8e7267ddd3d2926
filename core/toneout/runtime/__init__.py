"""Runs transactions and timers."""
