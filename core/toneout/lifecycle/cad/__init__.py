"""Calls from CAD that wait for a dispatcher."""
