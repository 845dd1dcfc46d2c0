"""Windmills and wind-electric pumps."""
