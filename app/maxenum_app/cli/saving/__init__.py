"""The files of `maxenum run`, written so that a kill at any moment loses and repeats nothing."""
