"""Requests, from the order to the close."""
