"""Which parts make up a transcript, a worksheet or a JSON result."""
