"""Named values from a workbook that xlpump wrote."""
