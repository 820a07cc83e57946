"""The exit codes other than 0."""

MISTAKE_FOUND = 1
BAD_INPUT = 2
INTERRUPTED = 130
