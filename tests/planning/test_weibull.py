import math

import numpy as np
import pytest

from lotdesk.planning import FitError, fit_weibull

TIMES = np.array([120, 340, 410, 520, 610, 700, 300, 800, 800.0])
FAILED = np.array([True] * 6 + [False] * 3)


def log_likelihood(log_shape, log_scale):
    """From the definition: the density for a failure, the survival for a life still running."""
    shape, scale = math.exp(log_shape), math.exp(log_scale)
    survival = np.exp(-((TIMES / scale) ** shape))
    density = shape / scale * (TIMES / scale) ** (shape - 1) * survival
    return np.log(np.where(FAILED, density, survival)).sum()


def test_two_failures_have_a_closed_form():
    # With u tanh u = 1, the shape is 2u / ln(t2 / t1)
    shape = 2 * 1.19967864 / math.log(4)
    fit = fit_weibull([100, 400], [True, True])
    assert fit.shape == pytest.approx(shape)
    assert fit.scale == pytest.approx(((100**shape + 400**shape) / 2) ** (1 / shape))


def test_the_fit_is_the_likelihoods_peak_and_the_intervals_follow_its_curvature():
    fit, step = fit_weibull(TIMES, FAILED), 1e-4
    peak, axes = np.log([fit.shape, fit.scale]), np.eye(2) * step

    def slope(point):
        rises = [log_likelihood(*(point + axis)) - log_likelihood(*(point - axis)) for axis in axes]
        return np.array(rises) / (2 * step)

    assert slope(peak) == pytest.approx([0, 0], abs=1e-6)
    curvature = np.array([slope(peak + axis) - slope(peak - axis) for axis in axes]) / (2 * step)
    spread = 1.96 * np.sqrt(np.diag(np.linalg.inv(-curvature)))
    expected = np.exp([peak - spread, peak + spread]).T
    assert np.array([fit.shape_interval, fit.scale_interval]) == pytest.approx(expected, rel=1e-4)


def test_a_given_shape_of_1_gives_the_mean_time_between_failures():
    fit = fit_weibull(TIMES, FAILED, shape=1)
    mean, spread = TIMES.sum() / 6, math.exp(1.96 / math.sqrt(6))
    assert (fit.shape, fit.scale) == (1, pytest.approx(mean))
    assert fit.scale_interval == pytest.approx((mean / spread, mean * spread), rel=1e-4)


def test_a_given_scale_is_kept_and_the_shape_fitted_to_it():
    fit, shapes = fit_weibull(TIMES, FAILED, scale=900), np.arange(0.5, 4, 0.001)
    best = max(shapes, key=lambda shape: log_likelihood(math.log(shape), math.log(900)))
    assert (fit.shape, fit.scale) == (pytest.approx(best, abs=0.001), 900)


def test_lives_cut_short_by_pm_do_not_bias_the_fit_and_the_intervals_hold_95_in_100():
    lives = 500 * np.random.default_rng(1).weibull(2.5, (300, 80))
    fits = [fit_weibull(np.minimum(row, 450), row < 450) for row in lives]
    assert np.median([fit.shape for fit in fits]) == pytest.approx(2.5, rel=0.04)
    assert 0.91 < np.mean([f.shape_interval[0] < 2.5 < f.shape_interval[1] for f in fits]) < 0.99
    assert 0.91 < np.mean([f.scale_interval[0] < 500 < f.scale_interval[1] for f in fits]) < 0.99


@pytest.mark.parametrize("unit", [1e-6, 3600, 1e12])
def test_the_unit_of_time_does_not_matter(unit):
    plain, scaled = fit_weibull(TIMES, FAILED), fit_weibull(TIMES * unit, FAILED)
    assert (scaled.shape, scaled.scale / unit) == pytest.approx((plain.shape, plain.scale))


@pytest.mark.parametrize(
    ("shape", "count", "warnings"),
    [(3, 40, []), (6, 9, ["too thin"]), (0.6, 40, ["does not help"]), (1.1, 15, ["as low as"])],
)
def test_warnings(shape, count, warnings):
    evenly_spread = 100 * (-np.log((np.arange(count) + 0.5) / count)) ** (1 / shape)
    fit = fit_weibull(evenly_spread, [True] * count)
    assert len(fit.warnings) == len(warnings)
    assert all(words in text for words, text in zip(warnings, fit.warnings, strict=True))


@pytest.mark.parametrize(
    ("times", "failed", "words"),
    [
        ([], [], "too thin"),
        ([50, 80], [0, 0], "too thin"),
        ([50, 50, 80], [1, 1, 0], "two failures with different run times"),
        ([0, 50, 80], [1, 1, 1], "above 0"),
        ([1000, 1000.1], [1, 1], "too alike"),
    ],
)
def test_lives_that_allow_no_fit(times, failed, words):
    with pytest.raises(FitError, match=words):
        fit_weibull(times, failed)


def test_the_observed_reliability_counts_only_the_lives_still_at_risk():
    times, share = fit_weibull([10, 15, 20, 20, 30], [1, 0, 1, 0, 1]).observed_reliability()
    assert times.tolist() == [10, 20, 30]
    assert share == pytest.approx([4 / 5, 4 / 5 * 2 / 3, 0])
