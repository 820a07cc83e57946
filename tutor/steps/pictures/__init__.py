"""Pictures as shapes and labels, for any renderer."""
