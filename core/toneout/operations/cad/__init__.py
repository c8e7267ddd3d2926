"""Calls from a computer-aided dispatch (CAD) system."""
