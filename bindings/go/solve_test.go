package packing

import (
	"context"
	"errors"
	"os"
	"runtime"
	"testing"
	"time"
)

// A search for these does not meet its bound, and so runs until it is stopped.
func hardProblem() *Problem {
	problem := &Problem{Stock: []Stock{{Size: sheet}}}
	for k := range uint32(200) {
		problem.Items = append(problem.Items, ItemKind{Size: Sides{k*7919%150 + 340, k*104729%149 + 270}})
	}
	return problem
}

func TestAStoppedSearchGivesItsBest(t *testing.T) {
	spec, problem := must(SpecFromName("offline")), hardProblem()
	cancelled, cancel := context.WithCancel(context.Background())
	late, release := context.WithTimeout(context.Background(), 20*time.Millisecond)
	defer release()
	for index, c := range []struct {
		ctx    context.Context
		limits Limits
		want   Stop
	}{
		{late, Limits{Effort: 1e6, Threads: 2}, StopTime},
		{cancelled, Limits{Effort: 1e6, Progress: func(float64) { cancel() }}, StopCancelled},
		{context.Background(), Limits{Time: time.Millisecond}, StopTime},
		{context.Background(), Limits{Given: GivenEffort}, StopEffort},
	} {
		solution := must(Solve(c.ctx, spec, problem, &c.limits))
		if err := VerifySolution(problem, solution); err != nil || solution.Stop != c.want || solution.Items != 200 {
			t.Errorf("case %d: stopped for %v with %d items: %v", index, solution.Stop, solution.Items, err)
		}
	}
}

func TestFaultsInProblemsAndSolutions(t *testing.T) {
	spec, problem := must(SpecFromName("offline")), hardProblem()
	solve := func(problem *Problem) error { return second(Solve(context.Background(), spec, problem, nil)) }
	edited := must(Solve(context.Background(), spec, problem, &Limits{Effort: 1}))
	edited.Layouts[0].Repeats++
	for index, c := range []struct{ got, want error }{
		{solve(nil), ErrInvalidArgument},
		{solve(&Problem{Stock: []Stock{{Size: sheet}, {Size: Bin{1}}}}), ErrInvalidArgument},
		{solve(&Problem{Stock: []Stock{{Size: sheet, Cost: -1}}}), ErrInvalidArgument},
		{solve(&Problem{Stock: problem.Stock, Rules: Rules{ShortBin: sheet}}), ErrInvalidArgument},
		{solve(&Problem{Stock: problem.Stock, Items: []ItemKind{{Size: Sides{1001, 1}}}}), ErrInvalidItem},
		{second(Solve(context.Background(), nil, problem, nil)), ErrClosed},
		{VerifySolution(problem, edited), ErrInvalidPacking},
		{VerifySolution(problem, nil), ErrInvalidArgument},
		{Verify(sheet, nil, nil, &Rules{Support: 50}), ErrUnsupported},
	} {
		if !errors.Is(c.got, c.want) {
			t.Errorf("case %d: got %v, want %v", index, c.got, c.want)
		}
	}
}

func TestAPanicInASearchReachesTheCaller(t *testing.T) {
	defer func() {
		if got := recover(); got != "stop" {
			t.Errorf("recovered %v", got)
		}
	}()
	limits := &Limits{Progress: func(float64) { panic("stop") }}
	t.Error(Solve(context.Background(), must(SpecFromName("offline")), hardProblem(), limits))
}

func TestBlockedBoxesSetsAndScores(t *testing.T) {
	problem := &Problem{
		Stock: []Stock{{Size: Bin{10}, Blocked: []Region{{Size: Sides{1}}}}},
		Items: []ItemKind{{Size: Sides{4}, Count: 2, Set: 7}, {Size: Sides{5}, Count: 2}},
	}
	solution := must(Solve(context.Background(), must(SpecFromName("offline")), problem, nil))
	if solution.Bins != 3 || solution.Scores[0] != (Score{Name: "short-last-bin", Value: 0.55}) {
		t.Errorf("got %+v", solution)
	}
}

func TestGoexitInProgressLeavesNoThread(t *testing.T) {
	threads := func() int { return len(must(os.ReadDir("/proc/self/task"))) }
	spec, before := must(SpecFromName("offline")), threads()
	for range 30 {
		ended := make(chan bool)
		limits := &Limits{Effort: 1e6, Threads: 2, Progress: func(done float64) {
			if done > 1e-5 {
				runtime.Goexit()
			}
		}}
		go func() {
			defer close(ended)
			t.Error(Solve(context.Background(), spec, hardProblem(), limits))
		}()
		<-ended
	}
	if after := threads(); after > before+15 {
		t.Errorf("%d threads, and %d before", after, before)
	}
}

func TestTheRulesOfLoads(t *testing.T) {
	box := Sides{10, 10}
	for index, c := range []struct {
		stock Stock
		kind  ItemKind
		rules Rules
		bins  uint64
		x     uint32
	}{
		{Stock{Size: Bin{14, 20}}, ItemKind{Size: box, Weight: 1, Given: GivenMaxLoad}, Rules{Clearance: 1}, 2, 1},
		{Stock{Size: Bin{14, 20}, MaxWeight: 2, Tare: 1}, ItemKind{Size: box, Weight: 1}, Rules{Balance: 1}, 2, 2},
		{Stock{Size: Bin{20, 10}}, ItemKind{Size: box, Stop: 1}, Rules{}, 1, 10},
	} {
		other := c.kind
		other.Stop = 0
		problem := &Problem{Stock: []Stock{c.stock}, Items: []ItemKind{c.kind, other}, Rules: c.rules}
		solution := must(Solve(context.Background(), must(SpecFromName("offline")), problem, nil))
		if solution.Bins != c.bins || must(solution.Assignments())[0].Placement.Position[0] != c.x {
			t.Errorf("case %d: got %+v", index, solution)
		}
	}
}
