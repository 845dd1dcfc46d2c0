"""What a reader of an .xlsx file would see, read from its parts.

openpyxl's quick mode gives none of it, and its full mode drops shapes, stored results and the
conditional formats that Excel keeps in its extensions.
"""
