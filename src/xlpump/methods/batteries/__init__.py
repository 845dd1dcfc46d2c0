"""Battery banks, and the arrays that charge them."""
