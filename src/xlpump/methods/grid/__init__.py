"""Lines, tariffs and electrical loads."""
