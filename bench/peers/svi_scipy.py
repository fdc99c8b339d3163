"""SciPy's SVI fit: least squares with an analytic Jacobian, then SLSQP if that has arbitrage, from up to 10 starts.

It is told the error to reach, so that it restarts no more often than it must. Reads and prints JSON.
"""
import json
import sys
import time

import numpy as np
from scipy.optimize import least_squares, minimize

MOST_STARTS = 10


def durrleman(point, k):
    a, b, rho, m, sigma = point
    root = np.hypot(k - m, sigma)
    w = np.maximum(a + b * (rho * (k - m) + root), 1e-12)
    slope = b * (rho + (k - m) / root)
    return (1 - k * slope / (2 * w)) ** 2 - slope**2 / 4 * (1 / w + 0.25) + b * sigma**2 / (2 * root**3)


def fit(smile):
    k = np.log(np.array(smile["strikes"]) / smile["forward"])
    vols, t, wanted = np.array(smile["vols"]), smile["t"], smile["wanted"]
    width = smile["atTheMoneyVol"] * np.sqrt(t)
    grid = width * np.sinh(np.linspace(-7, 7, 281))
    scale = np.array([width**2, width, 1, width, width])
    lower, upper = np.array([-np.inf, 0, -1, -np.inf, 1e-6]), np.array([np.inf, np.inf, 1, np.inf, np.inf])

    def errors(point):
        a, b, rho, m, sigma = point
        return np.sqrt(np.maximum(a + b * (rho * (k - m) + np.hypot(k - m, sigma)), 1e-12) / t) - vols

    def jacobian(point):
        _, b, rho, m, sigma = point
        root = np.hypot(k - m, sigma)
        columns = [np.ones_like(k), rho * (k - m) + root, b * (k - m), -b * (rho + (k - m) / root), b * sigma / root]
        return np.transpose(columns / (2 * t * (errors(point) + vols)))

    def without_arbitrage(start):
        unit = len(k) * wanted**2

        def cost(x):
            residuals = errors(x * scale)
            return residuals @ residuals / unit, 2 * scale * (residuals @ jacobian(x * scale)) / unit

        condition = {"type": "ineq", "fun": lambda x: durrleman(x * scale, grid) - 1e-4}
        bounds = list(zip(lower / scale, upper / scale))
        return scale * minimize(cost, start / scale, jac=True, method="SLSQP", bounds=bounds, constraints=condition).x

    random = np.random.default_rng(1)
    start = scale * [0.5, 0.5, -0.5, 0, 1]
    best, least = start, np.inf
    for _ in range(MOST_STARTS):
        point = least_squares(errors, start, jacobian, (lower, upper), x_scale=scale, ftol=1e-6, max_nfev=200).x
        if durrleman(point, grid).min() < 0:
            point = without_arbitrage(start)
        error = np.sqrt(np.mean(errors(point) ** 2))
        if error < least and durrleman(point, grid).min() >= 0:
            best, least = point, error
        if least <= wanted:
            break
        start = scale * random.uniform([0, 0.1, -0.9, -1, 0.3], [1, 1, 0.5, 2, 3])
    return best.tolist()


def timed(smile):
    start = time.process_time()
    values = fit(smile)
    return {"seconds": time.process_time() - start, "values": values}


smiles = json.load(sys.stdin)
fit(smiles[0])
json.dump([timed(smile) for smile in smiles], sys.stdout)
