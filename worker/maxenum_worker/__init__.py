"""Jobs in Redis and the workers that run them. Nothing here is public."""
