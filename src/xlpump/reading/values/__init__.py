"""From what is written in a cell to a valid value."""
