"""Executing notebooks and rendering them. Internal: see the command line."""
