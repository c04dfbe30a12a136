"""What the server keeps between messages, and what it does without being asked."""
