"""St Venant torsion of a thin-walled box."""

import numpy as np

from bridgecad.core.units import Array


def multicell_constant(areas: Array, slabs: Array, webs: Array) -> float:
    """The torsion constant of cells in a row, from equal twist in every cell.

    `areas` are enclosed by the wall centre lines. `slabs` holds length/thickness summed over
    each cell's top and bottom, and `webs` length/thickness of each web: one more than the cells.
    """
    flexibility = np.diag(slabs + webs[:-1] + webs[1:])
    flexibility -= np.diag(webs[1:-1], 1) + np.diag(webs[1:-1], -1)
    return float(4 * areas @ np.linalg.solve(flexibility, areas))
