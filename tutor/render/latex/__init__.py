"""LaTeX that pdflatex compiles as it is."""
