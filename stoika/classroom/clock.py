"""Times as the clocks of a course's time zone show them. Whatever is stored is in UTC."""

from dataclasses import dataclass
from datetime import UTC, date, datetime, time
from zoneinfo import ZoneInfo

from babel.dates import format_datetime

from stoika.phrases import InputError, Language, Text, _

FIRST_YEAR, LAST_YEAR = 2000, 2099


@dataclass(frozen=True)
class LocalTime:
    """A moment as a value of a phrase. The offset tells apart the two turns of a repeated hour."""

    moment: datetime
    zone: ZoneInfo

    def markup(self, language: Language) -> str:
        return format_datetime(self.moment, "d MMM y, HH:mm ZZZZ", self.zone, language)


def first_moment(day: str, hour: str, zone: ZoneInfo, label: Text) -> datetime:
    """The start of that minute; of the earlier one, if the clocks show it twice."""
    return _moment(_wall_time(day, hour, label), zone, label)


def last_moment(day: str, hour: str, zone: ZoneInfo, label: Text) -> datetime:
    """The end of that minute, so that 23:59:30 meets a deadline of 23:59; of the later one."""
    wall = _wall_time(day, hour, label).replace(second=59, microsecond=999_999, fold=1)
    return _moment(wall, zone, label)


def _wall_time(day: str, hour: str, label: Text) -> datetime:
    try:
        parts = date.fromisoformat(day), time.fromisoformat(hour)
    except ValueError:
        parts = None
    if not parts or parts[1].tzinfo or not FIRST_YEAR <= parts[0].year <= LAST_YEAR:
        raise InputError(
            _(
                "{field}: give a date from {first} to {last} and a time, such as 2030-05-20 "
                "and 18:00.",
                field=label,
                first=FIRST_YEAR,
                last=LAST_YEAR,
            )
        )
    return datetime.combine(*parts).replace(second=0, microsecond=0)


def _moment(wall: datetime, zone: ZoneInfo, label: Text) -> datetime:
    moment = wall.replace(tzinfo=zone).astimezone(UTC)
    if moment.astimezone(zone).replace(tzinfo=None) != wall:
        raise InputError(
            _(
                "{field}: there is no {time} on that day in {zone}, because the clocks go "
                "forward. Choose another time.",
                field=label,
                time=f"{wall:%H:%M}",
                zone=zone.key,
            )
        )
    return moment
