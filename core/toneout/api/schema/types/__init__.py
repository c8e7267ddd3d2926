"""The schema's types."""

# Enums must be described before any type uses them.
import toneout.api.schema.types.enums  # noqa: F401
