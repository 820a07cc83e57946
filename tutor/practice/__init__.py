"""Practice: the tutor asks for each step, and the learner answers."""
