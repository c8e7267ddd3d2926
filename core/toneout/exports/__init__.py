"""ICS forms and CSV tables, limited to what the token may see."""
