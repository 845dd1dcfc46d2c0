"""A solar pump through a real year, hour by hour: a second opinion on the sheet's own method."""
