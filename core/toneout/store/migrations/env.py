"""Alembic's entry point. It runs on the connection that `store.migrate` has locked."""

from alembic import context
from sqlmodel import SQLModel

import toneout.store.tables  # noqa: F401
from toneout.store.text_indexes import is_modeled

context.configure(
    connection=context.config.attributes["connection"],
    target_metadata=SQLModel.metadata,
    include_name=is_modeled,
    render_as_batch=True,
    transactional_ddl=True,
)
with context.begin_transaction():
    context.run_migrations()
