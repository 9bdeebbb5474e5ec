"""Mechanics that knows no standard. Tension and sagging are positive."""
