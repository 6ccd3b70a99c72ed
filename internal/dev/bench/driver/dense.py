"""Times SciPy's linear_sum_assignment and POT's network simplex for the benchmark.

Standard input holds native float64s: r, c, d and the number of calls in a run, then an
r by c matrix of costs if d is 0, and otherwise r and c points in d dimensions, whose
distances are the costs. Each byte after that asks for one run, of POT if it is "p",
which prints a line: the nanoseconds, the number of pairs, and their cost. All three
are 0 if POT is missing, or the matrix is not square and so no problem of transport.
"""

import sys
import time

import numpy
from scipy.optimize import linear_sum_assignment
from scipy.spatial.distance import cdist

try:
    import ot
except ImportError:
    ot = None

read = sys.stdin.buffer.read
r, c, d, calls = map(int, numpy.frombuffer(read(32)))
data = numpy.frombuffer(read(8 * ((r + c) * d or r * c))).reshape(-1, d or c).copy()
ones = numpy.ones(r)
while request := read(1):
    pot = request == b"p"
    if pot and (ot is None or r != c):
        print(0, 0, 0, flush=True)
        continue
    start = time.perf_counter_ns()
    costs = cdist(data[:r], data[r:]) if d else data
    for _ in range(calls):
        answer = ot.emd(ones, ones, costs, numItermax=10**9) if pot else linear_sum_assignment(costs)
    took = time.perf_counter_ns() - start
    rows, columns = answer.nonzero() if pot else answer
    print(took, len(rows), costs[rows, columns].sum(), flush=True)
