"""What a student has typed and not yet sent."""

from datetime import datetime

from sqlalchemy.orm import Mapped, mapped_column

from stoika.classroom.models.base import Base, now, owner


class Draft(Base):
    __tablename__ = "drafts"
    __table_args__ = ()

    issued_variant_id: Mapped[int] = owner("issued_variants.id", primary_key=True)
    answers: Mapped[dict[str, str]]
    saved_at: Mapped[datetime] = mapped_column(default=now)
