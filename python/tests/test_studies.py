import doctest
import pickle
from pathlib import Path

import pytest

import confinv
from confinv import studies

ROOT = Path(__file__).parents[2]


def test_compare_runs_every_combination():
    comparison = studies.compare(confinv.Radius("ellipse:2,1", 0), precision=["double", "dd"], nodes=[16, 256])
    digits = [run.agreements[0].digits for run in comparison.runs]
    assert comparison.closed_form and max(digits[0], digits[2]) < 6 < digits[1] < 20 < digits[3]
    assert pickle.loads(pickle.dumps(comparison)) == comparison
    assert "nodes=256" in comparison._repr_html_()


def test_crowding_finds_the_predicted_limit():
    study = studies.crowding(["double"], route="disk", ratios=[100])
    assert study.precisions[0].disk_limit == pytest.approx(24.8, abs=2)
    assert study.needs[0].disk > 68
    assert "24.8" in study._repr_html_()


def test_reference_and_verify():
    square = confinv.Radius("regular:4", 0)
    value = studies.reference(square, digits=20, prove=True)
    assert (str(value), value.trust) == ("0.76275976350181318806", "proved")
    grade = studies.verify(studies.Case(square, value="0.76275999"))
    assert (grade.fault, grade.right) == ("mismatch", 6)
    assert {grade.fault for grade in studies.verify_built_in(digits=6)} == {"none"}


def test_cases_of_a_file_keep_their_questions():
    cases = pickle.loads(pickle.dumps(studies.read_cases(ROOT / "data/independent.json")))
    assert len(cases) == 67
    assert {studies.verify(case, digits=6, engine="bie").fault for case in cases} == {"none"}


def test_the_manual_prints_what_it_shows():
    page = (ROOT / "docs/python.md").read_text().replace("```", "")
    examples = doctest.DocTestParser().get_doctest(page, {}, "python.md", None, 0)
    failed, tried = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples)
    assert tried > 0 and failed == 0
