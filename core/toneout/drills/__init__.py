"""Plays a plugin's scenarios and sample roster through the API, against a real database."""
