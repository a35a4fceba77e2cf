"""The paper's searches in Python: the reference for the kernel, and the engine for users' sets."""
