"""Scores a NumPy population with Cellwright: python3 score.py CELLWRIGHT PLANT"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from numpy.typing import NDArray


def gene_ranges(cellwright: str, plant: str) -> NDArray[np.int64]:
    """How many values each gene takes."""
    described = subprocess.check_output([cellwright, "genes", plant, "--json", "--quiet"])
    return np.array([gene["max"] + 1 for gene in json.loads(described)["genes"]])


def score(cellwright: str, plant: str, genes: NDArray[np.unsignedinteger]) -> NDArray[np.float64]:
    """A row for each individual: its objective, and 1 if it is feasible."""
    with tempfile.TemporaryDirectory() as folder:
        population, scores = Path(folder, "genes.npy"), Path(folder, "scores.npy")
        np.save(population, genes)
        subprocess.check_call([cellwright, "evaluate", plant, population, "--out", scores, "--quiet"])
        return np.load(scores)


def main(cellwright: str, plant: str) -> None:
    ranges = gene_ranges(cellwright, plant)
    narrowest = np.min_scalar_type(ranges.max() - 1)  # this type is read without converting
    genes = np.random.default_rng(1).integers(ranges, size=(200_000, len(ranges)), dtype=narrowest)
    scores = score(cellwright, plant, genes)
    feasible = scores[scores[:, 1] == 1, 0]
    print(f"{len(feasible)} of {len(genes)} are feasible; the lowest is {feasible.min(initial=np.inf)}")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(sys.argv[1], sys.argv[2])
