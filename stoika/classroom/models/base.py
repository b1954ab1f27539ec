"""What all tables share: column types, names of constraints, and the clock."""

from collections.abc import Callable
from datetime import UTC, datetime
from typing import Any, Literal

from sqlalchemy import JSON, DateTime, Dialect, Double, ForeignKey, MetaData, String, TypeDecorator
from sqlalchemy.orm import DeclarativeBase, MappedColumn, mapped_column

# Without this SQLite hands a deleted row's id to the next row, and an old link or task with it.
FRESH_IDS = {"sqlite_autoincrement": True}


def now() -> datetime:
    return datetime.now(UTC)


class UtcTime(TypeDecorator[datetime]):
    """An aware time, in UTC. SQLite would drop the zone and PostgreSQL would change it."""

    impl = DateTime
    cache_ok = True

    def process_bind_param(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        if value and value.tzinfo is None:
            raise ValueError("A stored time needs a time zone")
        return value.astimezone(UTC).replace(tzinfo=None) if value else None

    def result_processor(self, dialect: Dialect, coltype: Any) -> Callable[[Any], datetime | None]:
        """In one call: `process_result_value` takes three, and a gradebook reads thousands."""
        if dialect.name == "sqlite":
            return lambda text: datetime.fromisoformat(text + "Z") if text else None
        return lambda time: datetime.combine(time, time.time(), UTC) if time else None


class Base(DeclarativeBase):
    metadata = MetaData(
        naming_convention={
            "ix": "ix_%(table_name)s_%(column_0_N_name)s",
            "uq": "uq_%(table_name)s_%(column_0_N_name)s",
            "fk": "fk_%(table_name)s_%(column_0_name)s",
            "pk": "pk_%(table_name)s",
        }
    )
    type_annotation_map = {
        datetime: UtcTime,
        float: Double,
        Literal: String,
        dict[str, Any]: JSON(none_as_null=True),
        dict[str, str]: JSON(none_as_null=True),
    }
    __table_args__: Any = FRESH_IDS


def owner(column: str, **options: Any) -> MappedColumn[int]:
    """A reference to the row that this one belongs to, and is deleted with."""
    return mapped_column(ForeignKey(column, ondelete="CASCADE"), **options)
