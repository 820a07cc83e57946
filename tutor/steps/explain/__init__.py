"""The wording of every beat, generated from the events."""
