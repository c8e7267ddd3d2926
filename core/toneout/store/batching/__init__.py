"""How a write reads and saves many rows in few statements."""
