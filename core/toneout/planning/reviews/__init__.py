"""What the dispatcher should know about a record that was added or corrected."""
