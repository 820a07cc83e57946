"""Lesson files: finding, reading, replaying and writing them."""
