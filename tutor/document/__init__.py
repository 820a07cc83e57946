"""The parts of a document, independent of any output format."""
