"""Bearing positions and reactions."""
