"""From a design file to results and files: the only layer that reads or writes for the user."""
