"""What a study hands to the spreadsheet wing: its case, pages, warnings and record."""
