"""Readers that turn text into problems and tableaux."""
