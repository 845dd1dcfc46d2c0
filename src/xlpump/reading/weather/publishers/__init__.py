"""The layout of each publisher's downloads."""
