"""Alembic's entry point. `schema.alembic_config` supplies the connection."""

from alembic import context

from stoika.classroom.models import Base

context.configure(context.config.attributes["connection"], target_metadata=Base.metadata)
with context.begin_transaction():
    context.run_migrations()
