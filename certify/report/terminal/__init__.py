"""What a run prints: its progress, its summary, and annotations for GitHub Actions."""
