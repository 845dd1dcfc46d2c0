"""A folder for each subject. A method declares its inputs first, and apart from its equations."""
