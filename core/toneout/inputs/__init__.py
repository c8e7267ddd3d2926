"""What clients send, as pydantic models. The GraphQL input types are made from these."""
