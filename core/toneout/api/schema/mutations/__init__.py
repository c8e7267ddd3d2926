"""The mutations, by subject. Each takes its arguments and description from its use case."""
