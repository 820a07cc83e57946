"""The wording of every step, generated from the events."""
