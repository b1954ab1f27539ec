"""What is marked of a drawing as a whole: a mirror image, a row of zeros, a buckled shape."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from itertools import takewhile

from stoika.generator.engine.diagrams.buckled_shapes import AT_SUPPORT
from stoika.generator.engine.diagrams.force_diagrams import NEGATIVE, POSITIVE
from stoika.generator.engine.diagrams.step_names import whole_of
from stoika.generator.engine.questions import Slip
from stoika.generator.engine.variant import Step, Variant
from stoika.grader.following import CORRECT, WRONG, Finding, Readings
from stoika.phrases import _

Findings = dict[str, Finding]

MIRRORED = Slip(
    "mirrored-diagram",
    _("The diagram is mirrored about its axis. Check the rule of signs, and the side to draw on."),
)
HELD_POINT = Slip("support-moved", _("The bar cannot move sideways at a support."))
HALF_WAVES = Slip(
    "half-waves",
    _("The shape goes wrong here. Check how many half-waves these supports call for, and where."),
)
_FLAT = Finding("wrong", _("A drawing of zeros alone earns no credit."))
_FLIPPED = {POSITIVE: NEGATIVE, NEGATIVE: POSITIVE}
_SMALL, _CLEAR_RISE = 0.1, 0.25
"""Shares of the largest deflection."""


def _ordinates(variant: Variant) -> list[list[Step]]:
    """Of each drawing that is asked."""
    drawings = defaultdict(list)
    for step in variant.steps.values():
        if step.drawing and step.points and step.kind != "option":
            drawings[whole_of(step.name)].append(step)
    return list(drawings.values())


def judge_with_drawings(
    variant: Variant, readings: Readings, judge: Callable[[Readings], Findings]
) -> Findings:
    """`judge` marks ordinary steps."""
    if not (drawings := _ordinates(variant)):
        return judge(readings)
    settled: Findings = {}
    mirrored, level = [], list[list[Step]]()
    for steps in drawings:
        typed = {step.name: float(readings[step.name]) for step in steps if step.name in readings}
        # Zeros at the supports alone are a start; zeros where the bar works are no drawing.
        if not any(typed.values()) and any(s.value and s.name in typed for s in steps):
            settled |= dict.fromkeys(typed, _FLAT)
        elif steps[0].kind == "deflection":
            settled |= _buckled_shape(steps, typed)
        elif len(typed) == len(steps) and len(set(typed.values())) == 1 < len(
            {s.value for s in steps}
        ):
            level.append(steps)
        else:
            signs = [typed.get(step.name, 0) * float(step.value) for step in steps]
            if sum(sign < 0 for sign in signs) > max(1, sum(sign > 0 for sign in signs)):
                mirrored.append(whole_of(steps[0].name))
    rest = {name: typed for name, typed in readings.items() if name not in settled}
    found = judge(rest)
    if mirrored and not _is_wrong_only_before(variant, found, mirrored):
        found = min(_as_mirrored(variant, rest, mirrored, judge), found, key=_count_wrong)
    # One number in every field is no work, unless a named mistake has swamped the rest.
    is_named = any(finding.slip for finding in found.values())
    unearned = [
        step.name
        for steps in level
        if not (is_named and _is_swamped(steps, float(readings[steps[0].name])))
        for step in steps
        if found[step.name].verdict == "carried" or not step.value
    ]
    return found | settled | dict.fromkeys(unearned, WRONG)


def _is_swamped(steps: Sequence[Step], typed: float) -> bool:
    """Whether the number is so large that the true ordinates vanish in its rounding."""
    return abs(typed) > 100 * max(abs(float(step.value)) for step in steps)


def _count_wrong(findings: Findings) -> int:
    return sum(finding.verdict == "wrong" for finding in findings.values())


def _is_wrong_only_before(variant: Variant, found: Findings, diagrams: Sequence[str]) -> bool:
    """Whether one earlier number accounts for it all. Turning them would be a second mistake."""
    before = takewhile(lambda step: whole_of(step.name) not in diagrams, variant.asked)
    first = next((s for s in before if found.get(s.name, CORRECT).verdict != "correct"), None)
    if first is None or first.kind != "number":
        return False
    return found[first.name].verdict == "wrong" and _count_wrong(found) == 1


def _as_mirrored(
    variant: Variant,
    readings: Readings,
    diagrams: Sequence[str],
    judge: Callable[[Readings], Findings],
) -> Findings:
    """Marks the diagrams turned back over, and charges the turn once for all of them."""
    turned: dict[str, float | str] = {}
    for name, typed in readings.items():
        if whole_of(name) in diagrams and typed and typed != variant.steps[name].value:
            if not isinstance(typed, str):
                turned[name] = -typed
            elif typed in _FLIPPED:
                turned[name] = _FLIPPED[typed]
    found = judge({**readings, **turned})
    sound = [name for name in turned if found[name].verdict != "wrong"]
    # A residue of rounding at a zero is right on either side of the axis.
    sound = [name for name in sound if variant.steps[name].value or found[name] != CORRECT]
    charged = dict.fromkeys(sound[:1], Finding("wrong", slip=MIRRORED))
    return found | dict.fromkeys(sound, Finding("carried", slip=MIRRORED)) | charged


def _buckled_shape(steps: Sequence[Step], typed: dict[str, float]) -> Findings:
    """At the student's own amplitude, and in whichever direction serves them better."""
    largest = max(map(abs, typed.values()), default=0) or 1
    ways = [
        _deflections(steps, {name: sign * value / largest for name, value in typed.items()})
        for sign in (1, -1)
    ]
    return min(ways, key=_count_wrong)


def _deflections(steps: Sequence[Step], drawn: dict[str, float]) -> Findings:
    findings: Findings = {}
    last: tuple[float, float] | None = None
    for step in steps:
        if (own := drawn.get(step.name)) is None:
            continue
        true = float(step.value)
        if step.rounding:
            is_right = abs(own - true) <= step.rounding
        else:
            is_right = own * true > 0 or (not own and abs(true) < _SMALL)
            # A dip where the true shape rises is another half-wave, though no sign changes.
            if last and abs(rise := true - last[0]) >= _CLEAR_RISE:
                is_right &= (own - last[1]) * (1 if rise > 0 else -1) > -_SMALL
        slip = HELD_POINT if step.rounding == AT_SUPPORT else HALF_WAVES
        findings[step.name] = CORRECT if is_right else Finding("wrong", slip=slip)
        last = (true, own) if is_right else None
    return findings
