"""What the girder carries: surfacing, sidewalks and railings."""
