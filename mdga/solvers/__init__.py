"""The methods that turn a Problem into routes. They know nothing of files or pages."""
