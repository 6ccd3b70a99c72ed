package generate

import (
	"math"
	"math/rand/v2"
)

// Random returns n nodes and m edges with uniform ends.
func Random(n, m int, rng *rand.Rand) Graph {
	g := Graph{Order: n}
	for range m {
		g.add(rng.IntN(n), rng.IntN(n))
	}
	return g
}

// Regular returns a random pairing of d stubs at each of n nodes. It is
// d-regular but for a few loops and repeats.
func Regular(n, d int, rng *rand.Rand) Graph {
	g := Graph{Order: n}
	stubs := rng.Perm(n * d)
	for i := 1; i < len(stubs); i += 2 {
		g.add(stubs[i-1]/d, stubs[i]/d)
	}
	return g
}

// PowerLaw returns n nodes and 3n edges, each end ⌊n·x³⌋ for uniform x.
func PowerLaw(n int, rng *rand.Rand) Graph {
	g := Graph{Order: n}
	for range 3 * n {
		g.add(skewed(n, 3, rng), skewed(n, 3, rng))
	}
	return g
}

// Tree returns n nodes, each joined to a random earlier one.
func Tree(n int, rng *rand.Rand) Graph {
	g := Graph{Order: n}
	for v := 1; v < n; v++ {
		g.add(rng.IntN(v), v)
	}
	return g
}

// SmallWorld returns a ring of n nodes, each joined to the next two, with a
// share p of the edges sent to a random node instead.
func SmallWorld(n int, p float64, rng *rand.Rand) Graph {
	g := Graph{Order: n}
	for i := range 2 * n {
		u, v := i/2, (i/2+1+i%2)%n
		if rng.Float64() < p {
			v = rng.IntN(n)
		}
		g.add(u, v)
	}
	return g
}

// Jobs returns n jobs, then m machines. Each job has three choices ⌊m·x²⌋.
func Jobs(n, m int, rng *rand.Rand) Graph {
	g := Graph{Order: n + m}
	for i := range 3 * n {
		g.add(i/3, n+skewed(m, 2, rng))
	}
	return g
}

// Choices returns n jobs, then as many machines. Each job has three uniform choices.
func Choices(n int, rng *rand.Rand) Graph {
	g := Graph{Order: 2 * n}
	for i := range 3 * n {
		g.add(i/3, n+rng.IntN(n))
	}
	return g
}

// Band returns n jobs, then m machines on a line. Each job has two
// neighbouring machines at a uniform place.
func Band(n, m int, rng *rand.Rand) Graph { return jobsOnLine(n, m, 2, 1, rng) }

// Staircase returns n jobs, then m machines on a line. Each job has three
// neighbouring machines from ⌊m·x²⌋.
func Staircase(n, m int, rng *rand.Rand) Graph { return jobsOnLine(n, m, 3, 2, rng) }

func jobsOnLine(n, m, choices int, power float64, rng *rand.Rand) Graph {
	g := Graph{Order: n + m}
	for job := range n {
		first := skewed(max(m-choices+1, 1), power, rng)
		for machine := first; machine < min(first+choices, m); machine++ {
			g.add(job, n+machine)
		}
	}
	return g
}

func skewed(n int, power float64, rng *rand.Rand) int {
	return int(float64(n) * math.Pow(rng.Float64(), power))
}
