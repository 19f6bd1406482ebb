"""The methods of Random that draw from a distribution.

Each uses the published algorithm that CPython uses, since another would give other numbers for a seed.
"""

from __future__ import annotations

from math import acos, cos, e, exp, floor, lgamma, log, log2, pi, sin, sqrt, tau
from random import LOG4, NV_MAGICCONST, SG_MAGICCONST, Random


def triangular(self: Random, low: float = 0.0, high: float = 1.0, mode: float | None = None) -> float:
    draw = self.random()
    if mode is not None and high == low:
        return low
    peak = 0.5 if mode is None else (mode - low) / (high - low)
    if draw > peak:
        return high + (low - high) * sqrt((1.0 - draw) * (1.0 - peak))
    return low + (high - low) * sqrt(draw * peak)


def normalvariate(self: Random, mu: float = 0.0, sigma: float = 1.0) -> float:
    """Kinderman and Monahan's ratio of uniforms."""
    while True:
        across, up = self.random() - 0.5, 1.0 - self.random()
        ratio = NV_MAGICCONST * across / up
        if ratio * ratio / 4.0 <= -log(up):
            return mu + ratio * sigma


def gauss(self: Random, mu: float = 0.0, sigma: float = 1.0) -> float:
    """Box and Muller's transform, which makes two numbers at a time."""
    spare, self.gauss_next = self.gauss_next, None
    if spare is not None:
        return mu + spare * sigma
    angle, radius = self.random() * tau, sqrt(-2.0 * log(1.0 - self.random()))
    self.gauss_next = sin(angle) * radius
    return mu + cos(angle) * radius * sigma


def lognormvariate(self: Random, mu: float, sigma: float) -> float:
    return exp(self.normalvariate(mu, sigma))


def expovariate(self: Random, lambd: float = 1.0) -> float:
    return -log(1.0 - self.random()) / lambd


def paretovariate(self: Random, alpha: float) -> float:
    return (1.0 - self.random()) ** (-1.0 / alpha)


def weibullvariate(self: Random, alpha: float, beta: float) -> float:
    return alpha * (-log(1.0 - self.random())) ** (1.0 / beta)


def vonmisesvariate(self: Random, mu: float, kappa: float) -> float:
    """Best and Fisher's rejection from a wrapped Cauchy distribution."""
    if kappa <= 1e-6:
        return tau * self.random()
    spread = 0.5 / kappa
    reach = spread + sqrt(1.0 + spread * spread)
    while True:
        cosine, test = cos(pi * self.random()), self.random()
        excess = cosine / (reach + cosine)
        if test < 1.0 - excess * excess or test <= (1.0 - excess) * exp(excess):
            angle = acos((1.0 / reach + cosine) / (1.0 + 1.0 / reach * cosine))
            return (mu + angle if self.random() > 0.5 else mu - angle) % tau


def gammavariate(self: Random, alpha: float, beta: float) -> float:
    if alpha <= 0.0 or beta <= 0.0:
        raise ValueError("gammavariate: alpha and beta must be > 0.0")
    if alpha == 1.0:
        return -log(1.0 - self.random()) * beta
    return (_cheng if alpha > 1.0 else _ahrens_dieter)(self, alpha) * beta


def _cheng(source: Random, shape: float) -> float:
    width = sqrt(2.0 * shape - 1.0)
    while True:
        draw = source.random()
        if 1e-7 < draw < 0.9999999:
            logistic = log(draw / (1.0 - draw)) / width
            candidate = shape * exp(logistic)
            test = draw * draw * (1.0 - source.random())
            bound = shape - LOG4 + (shape + width) * logistic - candidate
            if bound + SG_MAGICCONST - 4.5 * test >= 0.0 or bound >= log(test):
                return candidate


def _ahrens_dieter(source: Random, shape: float) -> float:
    area = (e + shape) / e
    while True:
        point = area * source.random()
        if point <= 1.0:
            candidate = point ** (1.0 / shape)
            chance = exp(-candidate)
        else:
            candidate = -log((area - point) / shape)
            chance = candidate ** (shape - 1.0)
        if source.random() <= chance:
            return candidate


def betavariate(self: Random, alpha: float, beta: float) -> float:
    part = self.gammavariate(alpha, 1.0)
    return part / (part + self.gammavariate(beta, 1.0)) if part else 0.0


def binomialvariate(self: Random, n: int = 1, p: float = 0.5) -> int:
    if n < 0:
        raise ValueError("n must be non-negative")
    if p == 0.0 or p == 1.0:
        return n if p else 0
    if p < 0.0 or p > 1.0:
        raise ValueError("p must be in the range 0.0 <= p <= 1.0")
    if n == 1:
        return int(self.random() < p)
    if p > 0.5:
        return n - self.binomialvariate(n, 1.0 - p)
    return (_geometric_gaps if n * p < 10.0 else _hoermann)(self, n, p)


def _geometric_gaps(source: Random, trials: int, chance: float) -> int:
    scale = log2(1.0 - chance)
    successes = used = 0
    while scale and (used := used + floor(log2(source.random()) / scale) + 1) <= trials:
        successes += 1
    return successes


def _hoermann(source: Random, trials: int, chance: float) -> int:
    """Hörmann's transformed rejection with squeeze."""
    deviation = sqrt(trials * chance * (1.0 - chance))
    slope = 1.15 + 2.53 * deviation
    tail = -0.0873 + 0.0248 * slope + 0.01 * chance
    mode = floor((trials + 1) * chance)
    while True:
        offset = source.random() - 0.5
        margin = 0.5 - abs(offset)
        count = floor((2.0 * tail / margin + slope) * offset + (trials * chance + 0.5))
        if not 0 <= count <= trials:
            continue
        test = source.random()
        if margin >= 0.07 and test <= 0.92 - 4.2 / slope:
            return count
        test *= (2.83 + 5.1 / slope) * deviation / (tail / (margin * margin) + slope)
        odds = lgamma(mode + 1) + lgamma(trials - mode + 1) - lgamma(count + 1) - lgamma(trials - count + 1)
        if log(test) <= odds + (count - mode) * log(chance / (1.0 - chance)):
            return count
