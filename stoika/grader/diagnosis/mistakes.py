"""A hypothesis: one thing that a student may have done wrong, wherever it can show."""

from collections.abc import Sequence
from typing import NamedTuple

from stoika.generator.engine.questions import Slip
from stoika.grader.diagnosis.kinds import EXCHANGED, Kind
from stoika.grader.diagnosis.trees import RESULT, Edit, Edits, Site, Tree

_MOST_SINGLED_OUT = 4


class Mistake(NamedTuple):
    weight: float
    """How likely it is before the answer is seen. `odds` says on what scale."""
    kind: Kind | Slip
    """A listed slip words itself, and the problem says what it leads to."""
    changes: Sequence[tuple[Site, Edit]] = ()
    subjects: Sequence[object] = ()
    """What the message speaks of: symbols, or a row's name."""

    @property
    def is_in_result(self) -> bool:
        """Whether it only scales a finished result, as a wrong sign or unit does."""
        return all(site == RESULT for site, _edit in self.changes)

    def everywhere(self, tree: Tree) -> Edits:
        """What it changes in a formula, if it is made wherever it can show."""
        sites, edits = tree.sites, {}
        for site, edit in self.changes:
            for place in sites.get(site, ()):
                edits[place] = edit
        # A power of ten that comes with a changed formula has no meaning without it.
        return {} if len(edits) == 1 and self._comes_with_a_scale(tree, edits) else edits

    def placings(self, tree: Tree) -> list[Edits]:
        """The ways in which it can show in a formula: everywhere first, then in one place alone."""
        if not (edits := self.everywhere(tree)):
            return []
        # Half of an exchange is another mistake.
        is_divisible = 1 < len(edits) <= _MOST_SINGLED_OUT and self.kind is not EXCHANGED
        if not is_divisible or self._comes_with_a_scale(tree, edits):
            return [edits]
        return [edits, *[{place: edit} for place, edit in edits.items()]]

    def _comes_with_a_scale(self, tree: Tree, edits: Edits) -> bool:
        return len(self.changes) > 1 and tree.sites[RESULT][0] in edits


def times(factor: float) -> Edit:
    return lambda value, *_inputs: value * factor
