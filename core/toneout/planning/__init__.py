"""Works out who would go. Nothing here writes."""
