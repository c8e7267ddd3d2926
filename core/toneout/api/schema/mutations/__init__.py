"""The schema's mutations, each a thin door to one operation."""
