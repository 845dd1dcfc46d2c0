"""The program's version, and the number of the file format that it writes."""

VERSION = "0.1.0"

# Raise this when an older release could no longer read new workbooks or project files rightly.
FORMAT = 2
