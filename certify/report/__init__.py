"""Results for readers and for programs. Each report is made as text, and `certify.runner` stores it."""
