"""The long lists: their fields, their orders and their searches."""
