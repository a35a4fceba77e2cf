"""Text in rows and cells: how to cut it, and what kind of table it is."""
