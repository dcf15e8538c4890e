"""Plain vectorised NumPy for the jobs in jobs.mjs. Prints the median milliseconds of each as JSON."""
import json
import time

import numpy as np

random = np.random.default_rng(1)
returns = 1e-4 * random.standard_normal(1_000_000)
prices = 100 * np.exp(np.cumsum(returns))
day = np.cumsum(1e-4 * random.standard_normal(23_401))


def parzen(bandwidth):
    x = np.arange(1, bandwidth + 1) / (bandwidth + 1)
    weights = np.where(x <= 0.5, 1 - 6 * x**2 + 6 * x**3, 2 * (1 - x) ** 3)
    lagged = np.array([returns[h:] @ returns[:-h] for h in range(1, bandwidth + 1)])
    return returns @ returns + 2 * weights @ lagged


def two_scale(slow=300):
    y = np.log(prices)
    n = len(y) - 1
    slow_sum = np.sum((y[slow:] - y[:-slow]) ** 2) / slow
    fast_sum = np.sum(np.diff(y) ** 2)
    count = (n - slow + 1) / slow
    return (slow_sum - count / n * fast_sum) * n / ((slow - 1) * count)


def bootstrap(draws=999):
    """Percentile-t with the two-point multiplier, leaving out constants that cost nothing."""
    n = len(day) - 1
    block = int(1.6 * np.sqrt(n))
    inner = int(np.sqrt(n))
    i = np.arange(1, block + 1)
    weights = np.minimum(np.minimum(i, inner), np.minimum(block - inner + 1, block - i + 1)) / (block - inner + 1)
    squares = (np.diff(day)[: n // block * block].reshape(-1, block) @ weights) ** 2
    root5 = np.sqrt(5)
    low = random.random((draws, len(squares))) < (root5 + 1) / (2 * root5)
    multipliers = np.where(low, ((root5 - 1) / 2) ** 2, ((root5 + 1) / 2) ** 2)
    statistics = (multipliers @ squares - squares.sum()) / np.sqrt(multipliers**2 @ squares**2 / 2)
    return np.quantile(np.abs(statistics), 0.95)


def milliseconds(job, repeats=15):
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        job()
        times.append(1000 * (time.perf_counter() - start))
    return float(np.median(times))


def has_openblas():
    try:
        with open("/proc/self/maps") as libraries:
            return "openblas" in libraries.read()
    except OSError:
        return False


print(json.dumps({
    "version": np.__version__,
    "openblas": has_openblas(),
    "kernel100": milliseconds(lambda: parzen(100)),
    "kernel1000": milliseconds(lambda: parzen(1000), 7),
    "twoScale": milliseconds(two_scale),
    "bootstrap": milliseconds(bootstrap, 101),
}))
