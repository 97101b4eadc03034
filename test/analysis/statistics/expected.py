"""Writes expected.json: fixed samples, and what R and SciPy make of them. Run: python3 expected.py && npm run format"""
import json
import math
import subprocess
from pathlib import Path

import numpy as np
import scipy
from scipy import stats

here = Path(__file__).parent
random = np.random.RandomState(1)
inputs = {
    "samples": {
        "one": [3.5],
        "two": [4, 1],
        "five": [2.5, 9, 1, 4, 4.5],
        "six_tied": [1, 2, 2, 2, 7, 11],
        "twenty": random.gamma(2, 2, 20).round(2).tolist(),
        "thirty_one": random.gamma(2, 2, 31).round(2).tolist(),
    },
    "shares": {"none": [0, 20], "all": [20, 20], "one_of_one": [1, 1], "some": [3, 30], "many": [4321, 100000]},
    "families": {"one": [0.03], "tied": [0.01, 0.04, 0.01, 0.03, 0.5], "capped": [0.6, 0.7, 0.001]},
    "differences": {
        "one": [2],
        "five_alike": [1, 2, 3, 4, 5],
        "zeros": [0, 3, -1, 0, 4, 7, -2, 9, 12],
        "ties": [1, 1, -1, 2, 2, 3, -3, 3, 5, 0, 6, 6],
        "signs_only": [1, 1, 1, 1, 1, 1, 1, -1, 0, 0],
        "balanced": [1, -1, 2, -2],
        "sixty": (random.permutation(np.arange(1, 61)) * random.choice([-1, 1, 1], 60)).tolist(),
        "large_tied": random.randint(-4, 7, 150).tolist(),
    },
    "designs": {
        "plain": (random.normal(size=(8, 4)) + [0, 0.5, 1, 2]).round(3).tolist(),
        "tied": random.randint(0, 3, (10, 5)).tolist(),
        "two_blocks": [[1, 2, 3], [2, 1, 3]],
        "two_treatments": [[1, 2], [1, 3], [2, 2], [5, 4], [0, 9]],
    },
}


def as_r(value):
    if isinstance(value, dict):
        return "list(" + ", ".join(f"{name} = {as_r(item)}" for name, item in value.items()) + ")"
    if isinstance(value, list):
        return ("list(" if isinstance(value[0], list) else "c(") + ", ".join(map(as_r, value)) + ")"
    return repr(value)


source = "\n".join(f"{name} <- {as_r(value)}" for name, value in inputs.items())
printed = subprocess.run(["Rscript", here / "expected.R"], input=source, text=True, stdout=subprocess.PIPE, check=True)
expected = {}
for kind, name, *values in map(str.split, printed.stdout.splitlines()):
    expected.setdefault(kind, {})[name] = [None if value == "NA" else float(value) for value in values]


def positive_ranks(d):
    return stats.rankdata(abs(d))[d > 0].sum()


for name, values in inputs["differences"].items():
    if name not in expected["wilcoxon"]:
        nonzero = np.array([value for value in values if value])
        test = stats.permutation_test((nonzero,), positive_ranks, permutation_type="samples", n_resamples=math.inf)
        expected["wilcoxon"][name] = [test.statistic, test.pvalue]

other = inputs["samples"]["six_tied"]
expected["a12"] = {
    name: [stats.mannwhitneyu(x, other).statistic / (len(x) * len(other))]
    for name, x in inputs["samples"].items()
}
version = subprocess.check_output(["Rscript", "-e", "cat(format(getRversion()))"], text=True)
made_with = f"R {version}, SciPy {scipy.__version__}"
(here / "expected.json").write_text(json.dumps({"made_with": made_with, "inputs": inputs, "expected": expected}))
