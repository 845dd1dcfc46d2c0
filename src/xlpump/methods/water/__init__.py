"""Demand, total dynamic head, hydraulic energy and tanks."""
