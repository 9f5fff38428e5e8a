"""Large random instances, written quickly."""

from pathlib import Path

import numpy as np

DIGITS = 8


def write_points(path: Path, cities: int) -> str:
    """Uniform cities round a central depot."""
    generator = np.random.default_rng(cities)
    with path.open("wb") as file:
        file.write(b"x,y\n%d,%d\n" % (5 * 10 ** (DIGITS - 1), 5 * 10 ** (DIGITS - 1)))
        for written in range(0, cities, 10**6):
            shape = min(cities - written, 10**6), 2 * DIGITS + 2
            rows = generator.integers(ord("0"), ord("9") + 1, shape, np.uint8)
            rows[:, DIGITS], rows[:, -1] = ord(","), ord("\n")
            file.write(rows.tobytes())
    return str(path)


def write_matrix(path: Path, nodes: int) -> str:
    """The rounded distances between uniform points."""
    x, y = 1e4 * np.random.default_rng(nodes).random((2, nodes), np.float32)
    np.save(path, np.rint(np.hypot(x[:, None] - x, y[:, None] - y)).astype(np.int32))
    return str(path)
