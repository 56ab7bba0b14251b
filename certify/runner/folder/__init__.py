"""The output folder: its lock, what it holds for each claim file, which files are ours, and how they are replaced."""
