"""Worker processes: how they start, what they run, and the limits on their time and memory."""
