"""Where `maxenum run` searches: in this process, on several cores, or on a server."""
