"""Named values from a project file, --set or a Python call."""
