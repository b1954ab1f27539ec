"""Worker processes give what one process gives."""

import os
import pickle
from dataclasses import replace
from itertools import islice
from multiprocessing import parent_process
from operator import call
from unittest.mock import Mock

import pytest

from stoika.generator.printing import Paper, sheets_pdf, solutions_pdf
from stoika.generator.registry import problem_ids
from stoika.generator.variants import generate, generate_class
from stoika.phrases import InputError, verbatim
from stoika.runtime import process_pool

LARGE = process_pool.FEWEST_VARIANTS


@pytest.fixture(scope="module")
def spread():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(process_pool, "cores", lambda: 2)
        with process_pool.spread_for(LARGE) as pooled:
            yield pooled


@pytest.fixture
def papers():
    names = ["Орлова Анна", "李明", "Nul\0 Әлия"]
    variants = generate_class("arch", len(names), 1)
    return [Paper(name, None, None, at + 1, [variants[at]]) for at, name in enumerate(names)]


def test_a_large_class_is_worked_in_other_processes(spread):
    assert os.getpid() not in set(spread(call, [os.getpid] * 4))


@pytest.mark.parametrize(("variants", "count"), [(LARGE - 1, 2), (LARGE, 1)])
def test_a_small_class_or_a_single_core_gets_no_workers(monkeypatch, variants, count):
    monkeypatch.setattr(process_pool, "cores", lambda: count)
    with process_pool.spread_for(variants) as spread:
        assert spread is map


def test_a_system_without_semaphores_gets_no_workers(monkeypatch):
    monkeypatch.setattr(process_pool, "cores", lambda: 2)
    monkeypatch.setattr(process_pool, "ProcessPoolExecutor", Mock(side_effect=OSError))
    with process_pool.spread_for(LARGE) as spread:
        assert spread is map


def test_items_are_taken_only_a_little_ahead_of_their_results(spread):
    items = iter(range(1000))
    results = spread(abs, items)
    assert list(islice(results, 5)) == [0, 1, 2, 3, 4]
    assert 5 < next(items) <= 5 + process_pool.MOST_UNDER_WAY


class EndsItsWorker:
    def __reduce__(self):
        return os._exit, (1,)

    def __call__(self):
        return parent_process()


def test_the_work_of_a_lost_worker_is_done_once_and_in_order(monkeypatch):
    monkeypatch.setattr(process_pool, "cores", lambda: 2)
    with process_pool.spread_for(LARGE) as spread:
        work = [int, str, EndsItsWorker(), list]
        assert list(spread(call, work + [int] * 40)) == [0, "", parent_process(), [], *[0] * 40]
        assert list(spread(call, [dict])) == [{}]


@pytest.mark.parametrize("make", [sheets_pdf, solutions_pdf])
def test_the_file_is_the_same_to_the_byte(spread, papers, make):
    assert make("Арки", papers, "ru", spread) == make("Арки", papers, "ru")


def test_a_failure_in_a_worker_names_the_student(spread, papers):
    papers[1].variants = [replace(papers[1].variants[0], problem="gone")]
    with pytest.raises(InputError, match=r"pages for 李明 \(variant 2\).*no problem “gone”"):
        sheets_pdf("", papers, "en", spread)


@pytest.mark.parametrize("problem", problem_ids())
def test_every_problems_variants_can_pass_between_processes(problem):
    variant = generate(problem, 1)
    assert pickle.loads(pickle.dumps(variant)) == variant


def test_a_phrase_is_pickled_without_its_values():
    class Local:
        def markup(self, language):
            return language

    text = pickle.loads(pickle.dumps(verbatim("in {where}", where=Local())))
    assert text.to_dict() == {"en": "in en", "ru": "in ru"}
