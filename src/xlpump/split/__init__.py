"""A long table as many workbooks, one for each well or group of wells, with an index."""
