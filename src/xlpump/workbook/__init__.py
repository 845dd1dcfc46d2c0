"""Workbooks out: where each quantity goes, how it looks, and writing the file."""
