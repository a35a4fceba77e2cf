"""The properties that can be listed: one small file each, and the catalogue."""
