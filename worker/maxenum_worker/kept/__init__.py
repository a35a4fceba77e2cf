"""The results store: a folder or a bucket that holds segments of solutions, and large graphs."""
