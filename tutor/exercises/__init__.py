"""Exercises generated from a specification and a seed, and verified by the engine."""
