"""Sun on an array, hour by hour on each month's mean day.

The array faces the equator, so each morning hour mirrors an afternoon one, and only the afternoon
is worked out.
"""
