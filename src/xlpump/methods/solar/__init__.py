"""From the sun on the ground to the output of an array."""
