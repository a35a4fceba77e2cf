"""The worker's side: an RQ worker whose tasks are slices of jobs."""
