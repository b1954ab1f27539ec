"""Work earns credit; a wrong value that nothing explains, and that spares the work, does not."""

from collections.abc import Callable, Sequence

from stoika.grader.diagnosis.evidence import Answer, Number, Option
from stoika.grader.following import WRONG, Finding


def _is_trivial(number: Number) -> bool:
    low, high = number.question.domain
    return abs(number.own.magnitude) == 1 or not low < number.own.value <= high


def deny_unearned(
    answers: Sequence[Answer],
    findings: dict[str, Finding],
    with_the_key: Callable[[], Sequence[Answer]],
) -> None:
    """Takes `carried` from what rests on such a value. `with_the_key` answers the same steps."""
    trivial: list[Number] = []
    unexplained: list[Number] = []
    """Wrong numbers with no name, and those carried from them."""
    keyed: Sequence[Answer] = ()
    for place, answer in enumerate(answers):
        verdict, _feedback, slip = findings[answer.name]
        if verdict == "correct":
            continue
        if not isinstance(answer, Number):
            before = [a for a in answers[:place] if isinstance(a, Number)][-1:]
            if verdict == "carried" and not slip and before and before[0] in trivial:
                findings[answer.name] = WRONG
        elif any(answer.tree.reads(number.own) for number in trivial):
            findings[answer.name] = WRONG
            trivial.append(answer)
        elif verdict == "wrong" and not slip:
            unexplained.append(answer)
            trivial += [answer] * _is_trivial(answer)
        elif verdict == "carried" and not slip and unexplained:
            if any(answer.tree.reads(number.own) for number in unexplained):
                unexplained.append(answer)
            elif _is_spared(answer, unexplained, keyed := keyed or with_the_key()):
                findings[answer.name] = WRONG
                trivial.append(answer)
                branch = answers[place - 1]
                if isinstance(branch, Option) and findings[branch.name].verdict == "carried":
                    findings[branch.name] = WRONG


def _is_spared(number: Number, unexplained: Sequence[Number], keyed: Sequence[Answer]) -> bool:
    """Whether the key's formula works on one of these values, and the student's shorter one not."""
    by_name = {answer.name: answer for answer in keyed if isinstance(answer, Number)}
    usual = by_name[number.name].tree
    return len(number.tree.nodes) < len(usual.nodes) and any(
        usual.reads(by_name[cause.name].own) for cause in unexplained
    )
