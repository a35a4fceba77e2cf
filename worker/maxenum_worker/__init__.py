"""Graphs, jobs and results in Redis, and the worker that runs the jobs.

`store` is the API's side and `slices` is the worker's. Both act through the Lua in `scripts`.
"""
