"""From a request to batches of solutions and checkpoints."""
