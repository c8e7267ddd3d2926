"""What a process shares among its subscribers."""
