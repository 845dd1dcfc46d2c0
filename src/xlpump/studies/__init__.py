"""Studies: each joins methods into a model, and says what goes on which sheet."""
