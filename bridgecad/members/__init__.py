"""A package per part of a bridge: its design keys, model, checks and views."""
