"""What the full disjunction needs to know about tables."""
