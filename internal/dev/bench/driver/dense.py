"""Times SciPy's linear_sum_assignment for the benchmark.

Standard input holds native float64s: n, then d, then an n by n matrix of costs if d
is 0, and otherwise two sets of n points in d dimensions, whose distances are the
costs. Each byte after that asks for one run, which prints a line: the nanoseconds,
the number of pairs, and their cost.
"""

import sys
import time

import numpy
from scipy.optimize import linear_sum_assignment
from scipy.spatial.distance import cdist

read = sys.stdin.buffer.read
n, d = map(int, numpy.frombuffer(read(16)))
data = numpy.frombuffer(read(8 * n * (2 * d or n)))
while read(1):
    start = time.perf_counter_ns()
    costs = cdist(*data.reshape(2, n, d)) if d else data.reshape(n, n)
    rows, columns = linear_sum_assignment(costs)
    took = time.perf_counter_ns() - start
    print(took, len(rows), costs[rows, columns].sum(), flush=True)
