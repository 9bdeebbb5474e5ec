"""Units, errors, traceable arithmetic, checks and translation."""
