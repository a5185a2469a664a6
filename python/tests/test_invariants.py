import pickle
from decimal import Decimal
from fractions import Fraction
from xml.dom import minidom

import mpmath
import numpy as np
import pytest

import confinv

L_SHAPE = "polygon:6+i,1+i,1+4i,-1+4i,-1-i,6-i"
SLIT = "polygon:0,1,1+i,0.5+i,0.5+0.5i,0.5+i,i"


def holds(result, truth):
    with mpmath.workdps(200):
        return abs(result.value - truth()) <= result.error


def test_a_value_keeps_its_digits_whatever_the_precision_of_mpmath():
    with mpmath.workdps(5):
        result = confinv.hyperbolic_distance("disk", 0, "1/2", digits=50)
        value, error = result.value, result.error
    with mpmath.workdps(80):
        assert abs(value - mpmath.log(3)) <= error < mpmath.mpf("1e-49")
    assert (result.digits, len(str(result)), float(result)) == (50, 51, np.log(3))


@pytest.mark.parametrize("tenth", [Fraction(1, 10), Decimal("0.1"), Decimal("1E-1"), "1/10"])
def test_exact_input(tenth):
    assert holds(confinv.conformal_radius("disk", tenth, digits=40), lambda: mpmath.mpf(99) / 100)


@pytest.mark.parametrize("point", [0.1, np.float32(0.1), -0.1j, mpmath.mpf(-0.1), mpmath.mpc(0.1, -0.2)])
def test_a_float_is_its_binary_value(point):
    exact = mpmath.mpc(complex(point))
    assert holds(confinv.conformal_radius("disk", point, digits=40), lambda: 1 - abs(exact) ** 2)


def test_every_invariant_and_special_function():
    pi = mpmath.pi
    for result, truth in [
        (confinv.capacity("ellipse:3,1"), lambda: 2),
        (confinv.reduced_modulus("disk", 0.5), lambda: mpmath.log(0.75) / (2 * pi)),
        (confinv.harmonic_measure("regular:5", 0, [2, 4]), lambda: mpmath.mpf(2) / 5),
        (confinv.harmonic_measure("disk", "inf", confinv.Arc(1, 1j), exterior=True), lambda: 0.25),
        (confinv.quadrilateral_modulus("polygon:0,1,1+9i,9i", vertices=[1, 2, 3, 4]), lambda: 9),
        (confinv.conformal_map("disk", 0, at=0.5), lambda: -0.5),
        (confinv.conformal_map("disk", 0, at=0.5, derivative=True), lambda: 0.75),
        (confinv.conformal_map("ellipse:3,1", 2, exterior=True, inverse=True), lambda: 4.5),
        (confinv.conformal_map("disk", 0, half_plane=[-1, -1j, 1]), lambda: 1j),
        (confinv.conformal_map("disk", 0, strip=[-1, -1j, 1]), lambda: 1j * pi / 2),
        (confinv.conformal_map("disk", 0, rectangle=[1, 1j, -1, -1j]), lambda: 0.5 + 0.5j),
        (confinv.ellipk(0.5, digits=100), lambda: mpmath.ellipk(0.25)),
        (confinv.mu("1/sqrt(2)"), lambda: pi / 2),
        (confinv.mu_inverse("pi/2"), lambda: mpmath.sqrt(0.5)),
        (confinv.theta2(1), lambda: +pi),
        (confinv.theta2_inverse(pi, digits=60), lambda: 1),
        (confinv.crowding_gap(1), lambda: pi / 2),
    ]:
        assert holds(result, truth), result


def test_an_enclosure_holds_the_truth_past_the_limit_on_long_integers():
    low, high = confinv.ellipk(0, digits=5000, prove=True).enclosure
    with mpmath.workdps(5100):
        assert low < mpmath.pi / 2 < high < low + mpmath.mpf("1e-4998")
    assert confinv.ellipk(0).enclosure is None


@pytest.mark.parametrize("settings", [{}, {"digits": 30}, {"prove": True}, {"skip_outside": True}])
def test_arrays_keep_their_shape(settings):
    points = np.array([[0.1, 0.2j, 0.3], [-0.4, 0.5, 0.6j]]).T
    found = confinv.hyperbolic_distances("disk", 0, points, **settings)
    assert found.value.shape == found.error.shape == (3, 2)
    with mpmath.workdps(60):
        for value, error, point in zip(found.value.flat, found.error.flat, points.flat):
            assert abs(value - 2 * mpmath.atanh(abs(point))) <= error < 1e-10


def test_arrays_of_skipped_points_all_sides_and_tiny_values():
    assert np.isnan(confinv.hyperbolic_distances("disk", 0, [0.5, 2], skip_outside=True).value[1])
    assert np.allclose(confinv.harmonic_measures("regular:5", [0, 0.1]).value.sum(axis=1), 1)
    assert 0 < confinv.harmonic_measures("polygon:0,1000,1000+i,i", [500 + 0.5j], 2).value[0] < mpmath.mpf("1e-680")
    assert np.allclose(confinv.conformal_map("disk", np.array([0.5j, 0.25]), at=0), [0.5j, 0.25])


def test_domains_from_arrays_and_files(tmp_path):
    (tmp_path / "square.csv").write_text("x,y\n0,0\n1,0\n1,1\n0,1\n")
    for square in [
        confinv.Domain.polygon(np.array([0, 1, 1 + 1j, 1j])),
        confinv.Domain.polygon(np.array([[0, 0], [1, 0], [1, 1], [0, 1]])),
        confinv.Domain.read(tmp_path / "square.csv"),
    ]:
        copy = pickle.loads(pickle.dumps(square))
        assert copy == square and copy.sides == 4
        assert holds(confinv.capacity(copy), lambda: mpmath.gamma(0.25) ** 2 / (4 * mpmath.pi**1.5))


def test_a_vertex_names_one_bank_of_a_slit():
    slit = confinv.Domain(SLIT)
    by_arc = confinv.harmonic_measure(slit, "0.25+0.25i", arc=(slit.vertex(4), slit.vertex(5)))
    assert str(by_arc) == str(confinv.harmonic_measure(slit, "0.25+0.25i", 4))


@pytest.mark.parametrize("kind, call", [
    (confinv.ParseError, lambda: confinv.Domain("square")),
    (confinv.ParseError, lambda: confinv.mu(float("nan"))),
    (confinv.GeometryError, lambda: confinv.conformal_radius("disk", 2)),
    (confinv.GeometryError, lambda: confinv.quadrilateral_modulus("disk", [1, "0.7071+0.7071i", -1, -1j])),
    (confinv.LimitError, lambda: confinv.capacity("disk", digits=5000)),
    (confinv.InputError, lambda: confinv.capacity("disk", solver="qr")),
    (confinv.InputError, lambda: confinv.capacity("disk", digits=-1)),
    (confinv.InputError, lambda: confinv.conformal_map("disk", 0)),
    (confinv.InputError, lambda: confinv.quadrilateral_modulus("disk", [1, 1j, -1])),
    (confinv.FileError, lambda: confinv.Domain.read("no such file.csv")),
    (TypeError, lambda: confinv.capacity("disk", digit=5)),
    (TypeError, lambda: confinv.mu(None)),
])
def test_errors_have_types(kind, call):
    with pytest.raises(kind):
        call()


def test_a_shortfall_carries_the_best_results():
    with pytest.raises(confinv.AccuracyError) as raised:
        confinv.hyperbolic_distance(L_SHAPE, 2j, 5, digits=20, precision="double")
    assert 8 < pickle.loads(pickle.dumps(raised.value)).report.results[0].digits < 20


def test_results_pickle_and_show():
    report = confinv.compute(confinv.Radius(L_SHAPE, "1/3"), digits=40, prove=True)
    assert pickle.loads(pickle.dumps(report)) == report
    assert str(report.results[0]) in report._repr_html_()
    domains = [L_SHAPE, "disk", "slit-disk:-1,0", "open:polygon:0,1", "polygon:0,inf(1,i)"]
    for shown in [*map(confinv.Domain, domains), confinv.plot(confinv.Radius("disk", 0.5))]:
        assert minidom.parseString(shown._repr_svg_()).getElementsByTagName("path")
