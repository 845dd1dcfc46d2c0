"""From a grid to named columns."""
