"""Anchorage hardware and the concrete behind it."""
