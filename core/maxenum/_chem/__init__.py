"""What chemists need beyond reading a molecule."""
