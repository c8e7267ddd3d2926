"""ICS forms, CSV tables, cost worksheets and NERIS reports, limited to what the token may see."""
