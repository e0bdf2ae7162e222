package app

import "runtime"

// leavingACore keeps a queued run off one core, for the pages, unless the
// request names its threads.
func (r PlanRequest) leavingACore() PlanRequest {
	if r.Options.Threads == 0 {
		r.Options.Threads = min(max(1, runtime.GOMAXPROCS(0)-1), maxThreads)
	}
	return r
}
