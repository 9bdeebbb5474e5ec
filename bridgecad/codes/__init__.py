"""A module per standard: pure formulas and tables, in N, mm and MPa."""
