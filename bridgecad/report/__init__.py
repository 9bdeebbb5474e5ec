"""A Result to files that people and programs read. Knows no bridge type."""
