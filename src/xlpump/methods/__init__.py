"""Equations only, a topic a module. Each function declares its quantities on a model."""
