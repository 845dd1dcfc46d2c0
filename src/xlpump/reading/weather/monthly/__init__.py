"""Plain tables of the months, as people type them."""
