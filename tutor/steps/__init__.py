"""The steps in which each event is taught: their explanations, marks and pictures."""
