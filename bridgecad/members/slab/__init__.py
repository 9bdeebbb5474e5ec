"""Deck slabs under wheel loads."""
