"""Engines and generators, their fuel and their emissions."""
