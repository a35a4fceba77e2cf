"""Graphs in canonical form."""
