"""Whether a workbook shows what was issued, and what it computes."""
