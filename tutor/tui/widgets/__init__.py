"""Widgets draw a session and post messages. They keep no state of the lesson."""
