"""Quantities and sheets that every study has."""
