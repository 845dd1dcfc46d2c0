"""Life-cycle economics, shared by every study.

Costs are positive. Purchases fall at the start, in year 0; every other flow at the end of a year.
Prices are those of year 1 and escalate from year 2, as in Argaw (2001), eqs. 7.2 and 7.4.
"""
