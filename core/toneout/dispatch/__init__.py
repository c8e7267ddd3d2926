"""Decides which units to send. Nothing here uses the database, the network or the clock."""
