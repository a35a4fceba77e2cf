"""The HTTP service. It holds no job state, so any instance serves any job."""
