"""A book's chapters, and the files that they make."""
