"""The runtime in Python. An export joins these files into one."""
