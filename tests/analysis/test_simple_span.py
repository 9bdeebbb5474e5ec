import numpy as np
from pytest import approx

from bridgecad.analysis.simple_span import deflection, line_load, uniform_load

L, W, EI = 30_000.0, 120.0, 5e16
X = np.linspace(0, L, 121)


def test_uniform_load():
    effects = uniform_load(X, W)
    assert effects.moment == approx(W * X * (L - X) / 2, abs=1e-3)
    assert effects.shear == approx(W * (L / 2 - X))
    assert effects.reaction == approx(W * L / 2)


def test_overhangs_relieve_the_span_and_load_the_bearings():
    effects = uniform_load(X, W, overhang=2000)
    assert effects.moment == approx(W * X * (L - X) / 2 - W * 2000**2 / 2)
    assert effects.shear == approx(W * (L / 2 - X))
    assert effects.reaction == approx(W * (L / 2 + 2000))


def test_load_on_the_far_half():
    effects = line_load(X, np.array([0, L / 2, L]), np.array([0, W]))
    assert effects.moment.max() == approx(9 * W * L**2 / 128)
    assert X[effects.moment.argmax()] == 5 * L / 8
    assert effects.shear[[0, -1]] == approx([W * L / 8, -3 * W * L / 8])
    assert effects.reaction == approx(3 * W * L / 8)


def test_deflection_under_uniform_load():
    expected = W * X * (L**3 - 2 * L * X**2 + X**3) / (24 * EI)
    assert deflection(X, W * X * (L - X) / 2 / EI) == approx(expected, rel=1e-4)


def test_deflection_under_a_point_load_is_exact_on_uneven_stations():
    a, b, force = 9000, 21_000, 5e5
    x = np.array([0, 700, a, 16_000, L])
    moment = force * np.minimum(b * x, a * (L - x)) / L
    assert deflection(x, moment / EI)[[0, 2, 4]] == approx(
        [0, force * (a * b) ** 2 / 3 / EI / L, 0]
    )
