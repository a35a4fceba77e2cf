"""Benchmarks, one module a topic. `python -m bench --help` says how to run them."""
