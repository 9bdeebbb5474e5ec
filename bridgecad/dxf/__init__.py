"""Sheets to DXF. Knows no bridge type."""
