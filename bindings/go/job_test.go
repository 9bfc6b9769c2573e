package packing

import (
	"context"
	"errors"
	"strings"
	"testing"
)

func hardJob() map[string]any {
	var items []map[string]any
	for _, kind := range hardProblem().Items {
		items = append(items, map[string]any{"size": kind.Size[:2]})
	}
	stock := []map[string]any{{"id": "board", "size": []float64{1000.5, 1000}}}
	return map[string]any{"format": 1, "stock": stock, "items": items, "limits": map[string]any{"effort": 1e6}}
}

func TestACancelledJobGivesAPlanThatIsReadBack(t *testing.T) {
	job := must(NewJob(hardJob()))
	ctx, cancel := context.WithCancel(context.Background())
	plan := must(job.Solve(ctx, &Limits{Progress: func(float64) { cancel() }}))
	if totals := plan.Totals(); totals.Stop != StopCancelled || totals.Items != 200 || totals.LeftOut != 0 {
		t.Fatal(totals)
	}
	text := string(must(plan.Text(FormatJSON)))
	if again := must(job.ReadPlan([]byte(text))); again.Totals() != plan.Totals() {
		t.Fatal(again.Totals())
	}
	_, err := job.ReadPlan([]byte(strings.Replace(text, `"items": 200`, `"items": 201`, 1)))
	if !errors.Is(err, ErrInvalidPacking) {
		t.Fatal(err)
	}
	job.Close()
	if !strings.Contains(string(must(plan.Text(FormatSummary))), `"board"`) {
		t.Fatal("the summary does not name the stock")
	}
	if _, err := plan.Text("pdf"); !errors.Is(err, ErrInvalidArgument) {
		t.Fatal(err)
	}
	plan.Close()
	_, solving := job.Solve(ctx, nil)
	if _, writing := plan.Text(FormatCSV); solving != ErrClosed || writing != ErrClosed {
		t.Fatal(solving, writing)
	}
}

func TestAJobsErrorNamesTheFieldAndTheItem(t *testing.T) {
	_, err := JobFromTOML([]byte("format = 1\nstock = [{size = 9}]\nitems = [{size = 1}, {id = 'rail', size = -1}]"))
	var own *Error
	if !errors.As(err, &own) || own.Item != 1 || !strings.Contains(own.Message, `("rail"): size`) {
		t.Fatal(err)
	}
	if _, err := JobFromJSON(nil); !errors.Is(err, ErrInvalidArgument) || !strings.Contains(JobSchema(), "$schema") {
		t.Fatal(err)
	}
}
