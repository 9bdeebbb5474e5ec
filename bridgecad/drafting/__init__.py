"""Views, dimensions, labels, tables and sheets. Knows no bridge and no file format."""
