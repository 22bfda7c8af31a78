package bench

import (
	"context"
	"runtime"
	"sync"
)

// Cases is a number of random cases, or the place of one among them, from 0.
type Cases int64

// batchSize is fixed, so that what is merged does not depend on the cores.
const batchSize Cases = 256

// A worker works the cases from first up to, but not including, end. Only one
// goroutine calls it, so it may keep a job of its own.
type worker[T any] func(ctx context.Context, first, end Cases) (T, error)

type batch[T any] struct {
	first, end Cases
	outcome    T
	err        error
	done       chan struct{}
}

// inOrder shares so many cases among all cores, and calls merge with the outcome
// of each batch in order, and the number of cases done by then. Only a few
// batches are pending at once. The error is that of the earliest batch to fail.
func inOrder[T any](ctx context.Context, cases Cases, newWorker func() (worker[T], error), merge func(outcome T, done Cases)) error {
	cores := int(min(Cases(runtime.GOMAXPROCS(0)), (cases-1)/batchSize+1))
	waiting, pending := make(chan *batch[T], 8*cores), make(chan *batch[T], 8*cores)
	var workers sync.WaitGroup
	var loading sync.Mutex
	ctx, cancel := context.WithCancel(ctx)
	defer workers.Wait()
	defer cancel()
	for range cores {
		workers.Go(func() {
			// Made on the goroutine that uses it, a worker's memory is less likely
			// to share a cache line with another's.
			// One at a time, so that each load sees the memory that the last one took.
			loading.Lock()
			work, loadErr := newWorker()
			loading.Unlock()
			for b := range waiting {
				if b.err = loadErr; b.err == nil {
					b.outcome, b.err = work(ctx, b.first, b.end)
				}
				close(b.done)
			}
		})
	}
	defer close(waiting)
	for next, done := Cases(0), Cases(0); done < cases; {
		for next < cases && len(pending) < cap(pending) {
			b := &batch[T]{first: next, end: next + min(batchSize, cases-next), done: make(chan struct{})}
			pending <- b
			waiting <- b
			next = b.end
		}
		b := <-pending
		<-b.done
		if err := ctx.Err(); err != nil {
			return err
		} else if b.err != nil {
			return b.err
		}
		done = b.end
		merge(b.outcome, done)
	}
	return nil
}
