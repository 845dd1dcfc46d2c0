"""The inputs that every study has, by the names under which the spreadsheet wing finds them."""

PROJECT = "Project"
CURRENCY, TABLE_CURRENCY, EXCHANGE_RATE = "currency", "table_currency", "exchange_rate"
SELECTED_OPTION = "selected_option"
COST_LINES, TAX_RATE = "cost_lines", "tax_rate"
STUDY, WEATHER, OPTIONS = "study", "weather", "options"  # keys of a project that are no inputs
