"""The checks of a layout, at rest and in the run."""
