"""How each textbook lays out, labels and speaks of a tableau."""
