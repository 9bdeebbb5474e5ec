"""Post-tensioning: tendons, their losses, and the checks of a prestressed girder."""
