"""HTML to a tagged PDF: layout, tagging and binding."""
