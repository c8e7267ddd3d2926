"""Reads messages from a computer-aided dispatch (CAD) system. It touches no database."""
