"""Marking tableaux that were worked on paper."""
