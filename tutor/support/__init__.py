"""Errors, options and the user's stored data. Nothing here loads sympy."""
