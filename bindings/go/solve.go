package packing

// #include <packing.h>
import "C"

import (
	"context"
	"errors"
	"time"
)

// Limits say how long a search may take. Nil means the zero value: the spec's effort, on the calling thread.
//
// Unless the time or the context ends it, the solution depends on neither the machine nor the threads.
type Limits struct {
	// Effort is the work to spend: 1000 is about a second of one core. The default is the spec's own, or no
	// limit if Time is set.
	Effort uint64
	// Time is how long to search. The first packing is always finished. The default is no limit.
	Time time.Duration
	// Threads is the most threads to search on. With 0 or 1 none is started.
	Threads int
	// Seed seeds the search, or the coin of a randomised spec.
	Seed uint64
	// Progress, if not nil, is called now and then with the share of the work done.
	Progress func(done float64)
	// Given may have GivenEffort and GivenTime.
	Given Given

	_ struct{}
}

// search runs a C call within the limits, which may be nil. It returns why the context ended, if it did, and then
// the call's own error.
func (limits *Limits) search(ctx context.Context, call func(*C.packing_limits) error) (cause, err error) {
	if limits == nil {
		limits = &Limits{}
	}
	if limits.Threads < 0 {
		return nil, newError(ErrInvalidArgument, "the number of threads is negative")
	}
	raw := C.packing_limits{
		struct_size: C.sizeof_packing_limits,
		given:       C.uint32_t(limits.Given),
		effort:      C.uint64_t(limits.Effort),
		seconds:     C.double(limits.Time.Seconds()),
		seed:        C.uint64_t(limits.Seed),
		threads:     C.size_t(limits.Threads),
	}
	watch(ctx, limits.Progress, &raw.progress, &raw.progress_data, func() { err = call(&raw) })
	return ctx.Err(), err
}

// Solve solves a problem; the spec "offline" keeps every rule. [Error.Item] is the kind at fault, if one is.
//
// If ctx ends first, it soon returns the best solution so far and no error; [Solution.Stop] says so. A
// deadline only cuts a search short: to search for a whole second, set [Limits.Time].
func Solve(ctx context.Context, spec *Spec, problem *Problem, limits *Limits) (*Solution, error) {
	rawProblem, err := problem.raw()
	defer C.packing_problem_free(rawProblem)
	if err != nil {
		return nil, err
	}
	var raw *C.packing_solution
	defer func() { C.packing_solution_free(raw) }()
	cause, err := limits.search(ctx, func(rawLimits *C.packing_limits) error {
		return spec.fields().handle.share(func(spec *C.packing_spec) error {
			var failure *C.packing_error
			C.packing_solve(spec, rawProblem, rawLimits, &raw, &failure)
			return takeError(failure)
		})
	})
	if err != nil {
		return nil, err
	}
	solution := readSolution(raw)
	if solution.Stop == StopCancelled && errors.Is(cause, context.DeadlineExceeded) {
		solution.Stop = StopTime
	}
	return solution, nil
}

// Assignments returns every packed copy, in the order of the problem's kinds and then of the bins.
func (solution *Solution) Assignments() ([]Assignment, error) {
	raw, err := solution.raw()
	defer C.packing_solution_free(raw)
	if err != nil {
		return nil, err
	}
	var assignments []Assignment
	var failure *C.packing_error
	next := C.packing_assignment{struct_size: C.sizeof_packing_assignment}
	for _, layout := range solution.Layouts {
		for range layout.Repeats * uint64(len(layout.Items)) {
			if C.packing_solution_assignment(raw, C.size_t(len(assignments)), &next, &failure) != C.PACKING_OK {
				return nil, takeError(failure)
			}
			assignments = append(assignments, Assignment{
				Kind:      int(next.kind),
				Layout:    int(next.layout),
				Order:     int(next.order),
				Placement: newPlacement(&next.placement),
			})
		}
	}
	return assignments, nil
}

// VerifySolution checks that any solution keeps every rule of the problem, and that its totals are true. A
// fault is an [ErrInvalidPacking].
func VerifySolution(problem *Problem, solution *Solution) error {
	rawProblem, err := problem.raw()
	defer C.packing_problem_free(rawProblem)
	if err != nil {
		return err
	}
	raw, err := solution.raw()
	defer C.packing_solution_free(raw)
	if err != nil {
		return err
	}
	var failure *C.packing_error
	C.packing_verify_solution(rawProblem, raw, &failure)
	return takeError(failure)
}
