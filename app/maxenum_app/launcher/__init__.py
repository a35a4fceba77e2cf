"""`maxenum serve`: one process that starts Valkey, the workers and the API, and watches them."""
