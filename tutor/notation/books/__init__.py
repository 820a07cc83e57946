"""One file for each family of notations."""
