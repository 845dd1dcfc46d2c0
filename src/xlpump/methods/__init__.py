"""A folder for each subject: its inputs in `inputs.py`, and its equations beside them."""
