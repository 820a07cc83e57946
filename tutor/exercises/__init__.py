"""Exercises made to order from a seed, and verified by the engine."""
