"""List every maximal subgraph with a chosen property."""
