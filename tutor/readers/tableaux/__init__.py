"""From the text of a piece of work to the tableaux in it, as they were written."""
