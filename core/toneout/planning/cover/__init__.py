"""What is covered, what would mend a gap, and when a neighbor is closer."""
