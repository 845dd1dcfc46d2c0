"""Files in: tables, project files and workbooks become a valid case, or a list of problems."""
