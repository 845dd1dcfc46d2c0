"""Pumps, their motors and their cables."""
