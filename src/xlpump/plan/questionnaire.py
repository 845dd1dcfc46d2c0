"""What the writer and the reader of a questionnaire agree on."""

# Defined names, each of the row of headings on a sheet.
ANSWERS, MONTHS, SUBJECTS = "xlpump_answers", "xlpump_months", "xlpump_subjects"
ANSWER, KEY = "Answer", "Key"  # headings
