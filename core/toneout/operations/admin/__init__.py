"""What a dispatch center sets for itself."""
