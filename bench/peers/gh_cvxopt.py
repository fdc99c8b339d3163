"""Solves the quadratic programs of a GH fit with CVXOPT. Only the solver is timed. Reads and prints JSON."""
import json
import sys
import time

import numpy as np
from cvxopt import matrix, solvers

OPTIONS = {"show_progress": False, "abstol": 1e-6, "reltol": 1e-6, "feastol": 1e-9}


def solve(program, normals, bounds):
    columns = np.reshape(program["columns"], (normals.shape[1] + 1, -1))
    design, target = columns[:-1].T, columns[-1]
    # Columns of unit length, without which the solver often stalls.
    scale = 1 / np.linalg.norm(design, axis=0)
    design = design * scale
    rows = normals * scale
    lengths = np.linalg.norm(rows, axis=1)
    parts = [design.T @ design, -design.T @ target, -rows / lengths[:, None], -bounds / lengths]
    parts += [np.array(program["equalities"]) * scale, np.array(program["values"], dtype=float)]
    arguments = [matrix(part) for part in parts]
    start = time.process_time()
    try:
        solution = solvers.qp(*arguments, options=OPTIONS)
    except (ArithmeticError, ValueError):
        solution = None
    seconds = time.process_time() - start
    return {"seconds": seconds, "point": solution and (scale * np.ravel(solution["x"])).tolist()}


job = json.load(sys.stdin)
constraints = np.array(job["normals"]), np.array(job["bounds"])
solve(job["programs"][0], *constraints)
json.dump([solve(program, *constraints) for program in job["programs"]], sys.stdout)
