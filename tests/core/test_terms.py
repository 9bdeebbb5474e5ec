import math

import numpy as np
import pytest

from bridgecad.core.terms import Term, exp, given, greatest, least, ln, sqrt


@pytest.mark.parametrize(
    "formula",
    [
        lambda a, b: a + b - 1,
        lambda a, b: 2 + a * b,
        lambda a, b: 10 - a / b,
        lambda a, b: 3 * a**2 / 7,
        lambda a, b: 1 / a - a**b,
        lambda a, b: abs(b - a) * -b,
    ],
)
def test_terms_compute_as_floats_do(formula):
    assert float(formula(given("a", 5), given("b", 3))) == pytest.approx(formula(5.0, 3.0))


@pytest.mark.parametrize(("ours", "theirs"), [(sqrt, math.sqrt), (exp, math.exp), (ln, math.log)])
def test_functions(ours, theirs):
    assert float(ours(given("a", 2.5))) == pytest.approx(theirs(2.5))


def test_least_and_greatest_work_station_by_station():
    a, b = given("a", [1, 5, 9]), given("b", [4, 2, 8])
    assert least(a, b, 6).value.tolist() == [1, 2, 6]
    assert greatest(a, b, 4.5).value.tolist() == [4.5, 5, 9]


def test_least_and_greatest_do_not_hide_a_nan():
    assert math.isnan(float(least(1, given("a", math.nan))))
    assert math.isnan(float(greatest(1, given("a", math.nan))))


def test_a_numpy_factor_keeps_the_working():
    a = given("a", [1, 2])
    product = np.float64(3) * a
    assert isinstance(product, Term)
    assert product.value.tolist() == [3, 6]
    assert product.operands[1] is a


def test_the_working_keeps_the_order_of_its_operands():
    a = given("a", 4)
    difference = 10 - a
    assert difference.operation == "-"
    assert [float(each) for each in difference.operands] == [10, 4]


def test_naming_a_named_term_keeps_both_names():
    renamed = (2 * given("a", 4)).named("b", "mm").named("c", "m")
    assert (renamed.symbol, renamed.unit, float(renamed)) == ("c", "m", 8)
    assert [each.symbol for each in renamed.operands] == ["b"]


def test_one_station_of_a_working():
    load, x = given("w", 2), given("x", [1, 3, 5])
    picked = (load * x).named("V", "kN").only(1)
    assert (picked.symbol, float(picked)) == ("V", 6)
    assert [(each.symbol, float(each)) for each in picked.operands] == [("w", 2), ("x", 3)]
    assert (load.at(2), x.at(2)) == (2, 5)
