"""From a request's body to checked graphs and searches, in child processes.

The API only spools the body. Decoding it, reading its graphs and auditing its checkpoint can
each take long or hold the interpreter's lock, so all of that happens in a `Parsers` child.
"""
