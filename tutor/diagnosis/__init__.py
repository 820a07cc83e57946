"""Whether an answer is right, and if it is not, which mistake gives it."""
