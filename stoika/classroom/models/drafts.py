"""What a student has typed and not yet sent."""

from typing import Any

from sqlalchemy.orm import Mapped

from stoika.classroom.models.base import Base, owner


class Draft(Base):
    __tablename__ = "drafts"
    __table_args__ = ()

    issued_variant_id: Mapped[int] = owner("issued_variants.id", primary_key=True)
    entries: Mapped[dict[str, Any]]
    """A `drafts.Entry` by step."""
