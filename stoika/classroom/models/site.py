"""What all of a deployment's processes share, and no course owns."""

from datetime import datetime

from sqlalchemy import BigInteger
from sqlalchemy.orm import Mapped, mapped_column

from stoika.classroom.models.base import Base


class SiteSetting(Base):
    __tablename__ = "site_settings"
    __table_args__ = ()

    name: Mapped[str] = mapped_column(primary_key=True)
    value: Mapped[str]


class RateCount(Base):
    """The tries that someone has made at something within one period."""

    __tablename__ = "rate_counts"
    __table_args__ = ()

    key: Mapped[str] = mapped_column(primary_key=True)
    tries: Mapped[int]
    ends_at: Mapped[datetime] = mapped_column(index=True)


class MetricCount(Base):
    """A counter, or one bucket of a histogram, summed over every process that has ever run."""

    __tablename__ = "metric_counts"
    __table_args__ = ()

    metric: Mapped[str] = mapped_column(primary_key=True)
    labels: Mapped[str] = mapped_column(primary_key=True)
    """Their values, with spaces between."""
    bucket: Mapped[int] = mapped_column(primary_key=True)
    events: Mapped[int] = mapped_column(BigInteger)
    seconds: Mapped[float]
