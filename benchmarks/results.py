"""A line of the table of results, which is Markdown."""

from dataclasses import dataclass

_COLUMNS = "| {:<58} | {:<30} | {:<26} | {:<16} | {:<6} |"
HEADER = _COLUMNS.format("Work", "Stoika", "Baseline", "Target", "Result") + "\n" + "|---" * 5 + "|"


@dataclass(frozen=True)
class Result:
    work: str
    measured: str
    baseline: str = ""
    target: str = ""
    holds: bool | None = None
    """None for a figure that has no target."""

    def line(self) -> str:
        verdict = {True: "pass", False: "FAIL", None: ""}[self.holds]
        return _COLUMNS.format(self.work, self.measured, self.baseline, self.target, verdict)


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float
    """The peak of resident memory."""


def within(work: str, seconds: float, limit: float, baseline: str = "") -> Result:
    return Result(work, f"{seconds:.3g} s", baseline, f"≤ {limit:g} s", seconds <= limit)


def growth(work: str, whole: Cost, tenth: Cost) -> list[Result]:
    pairs = {
        ("time", "s"): (whole.seconds, tenth.seconds),
        ("peak memory", "MB"): (whole.megabytes, tenth.megabytes),
    }
    return [
        Result(
            f"{work}: growth of {what}",
            f"{large:.3g} {unit}, {large / small:.1f}×",
            f"a tenth: {small:.3g} {unit}",
            "≤ 10×",
            large <= 10 * small,
        )
        for (what, unit), (large, small) in pairs.items()
    ]
