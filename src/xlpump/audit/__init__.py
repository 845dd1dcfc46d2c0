"""For the auditor: is the workbook right, what has changed in it, and where a number comes from."""
