"""The inputs that every study has, by the names under which the spreadsheet wing finds them."""

PROJECT = "Project"
CURRENCY, TABLE_CURRENCY = "currency", "table_currency"
