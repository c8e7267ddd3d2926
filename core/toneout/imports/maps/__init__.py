"""Reads map files, and stores them as layers."""
