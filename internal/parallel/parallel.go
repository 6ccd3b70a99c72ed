// Package parallel shares plain loops among the cores. Callers see to it that a
// result does not depend on how the work is shared.
package parallel

import (
	"runtime"
	"sync"
)

const (
	leastShare = 1 << 15 // the steps, of a few nanoseconds, that are worth a goroutine
	maxWorkers = 8
)

// Workers returns the number of goroutines that so many steps are worth.
func Workers(steps int) int {
	if steps < 2*leastShare {
		return 1
	}
	return min(steps/leastShare, runtime.GOMAXPROCS(0), maxWorkers)
}

// Do calls work for each worker at once, the first on the caller's goroutine.
// It waits for them all, and passes a panic on to the caller. There must be no
// more than [Workers] ever returns.
func Do(workers int, work func(worker int)) {
	if workers == 1 {
		work(0)
		return
	}
	var group struct {
		sync.WaitGroup
		panics [maxWorkers]any
	}
	defer func() {
		group.Wait()
		for _, p := range group.panics {
			if p != nil {
				panic(p)
			}
		}
	}()
	for worker := 1; worker < workers; worker++ {
		group.Add(1)
		go func() {
			defer group.Done()
			defer func() { group.panics[worker] = recover() }()
			work(worker)
		}()
	}
	work(0)
}

// Both calls two functions, at once if they take enough steps. The first runs on the caller's
// goroutine.
func Both(steps int, first, second func()) {
	if Workers(steps) == 1 {
		first()
		second()
		return
	}
	Do(2, func(worker int) { [2]func(){first, second}[worker]() })
}

// Ranges cuts the numbers below n into a range for each worker, and calls work
// with them as [Do] does.
func Ranges(n int, work func(lo, hi int)) {
	workers := Workers(n)
	if workers == 1 {
		work(0, n)
		return
	}
	Do(workers, func(worker int) { work(Share(n, workers, worker)) })
}

// Share returns a worker's range of the numbers below n.
func Share(n, workers, worker int) (lo, hi int) {
	size := (n + workers - 1) / workers
	return min(worker*size, n), min((worker+1)*size, n)
}
