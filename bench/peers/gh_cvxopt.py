"""Solves the quadratic programs of a GH fit with CVXOPT. Only the solver is timed. Reads and prints JSON."""
import json
import sys
import time

import numpy as np
from cvxopt import matrix, solvers

OPTIONS = {"show_progress": False, "abstol": 1e-6, "reltol": 1e-6, "feastol": 1e-9}


def arrays(constraints):
    return (np.array([each[key] for each in constraints], dtype=float) for key in ("normal", "bound"))


def solve(program):
    normals, bounds = arrays(program["inequalities"])
    equalities, values = arrays(program["equalities"])
    columns = np.reshape(program["columns"], (normals.shape[1] + 1, -1))
    design, target = columns[:-1].T, columns[-1]
    # Columns of unit length, without which the solver often stalls.
    scale = 1 / np.linalg.norm(design, axis=0)
    design = design * scale
    rows = normals * scale
    lengths = np.linalg.norm(rows, axis=1)
    parts = [design.T @ design, -design.T @ target, -rows / lengths[:, None], -bounds / lengths]
    parts += [equalities * scale, values]
    arguments = [matrix(part) for part in parts]
    start = time.process_time()
    try:
        solution = solvers.qp(*arguments, options=OPTIONS)
    except (ArithmeticError, ValueError):
        solution = None
    seconds = time.process_time() - start
    return {"seconds": seconds, "point": solution and (scale * np.ravel(solution["x"])).tolist()}


programs = json.load(sys.stdin)
solve(programs[0])
json.dump([solve(program) for program in programs], sys.stdout)
