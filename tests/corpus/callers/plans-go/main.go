// A released caller; see ../../README.md.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"libpacking/packing"
)

func must[T any](value T, err error) T {
	var own *packing.Error
	if errors.As(err, &own) {
		fmt.Println(own.Item, own.Message)
		os.Exit(0)
	} else if err != nil {
		panic(err)
	}
	return value
}

func show(plan *packing.Plan) {
	for _, format := range []packing.Format{
		packing.FormatJSON, packing.FormatLayouts, packing.FormatCSV, packing.FormatSVG,
		packing.FormatHTML, packing.FormatOffcuts, packing.FormatSummary, packing.FormatNotes,
	} {
		must(os.Stdout.Write(must(plan.Text(format))))
	}
	totals := plan.Totals()
	fmt.Printf("%d %d %.3f\n", totals.Items, totals.Bins, totals.Cost)
}

func main() {
	read := packing.JobFromJSON
	if os.Args[1] == "toml" {
		read = packing.JobFromTOML
	}
	job := must(read(must(io.ReadAll(os.Stdin))))
	defer job.Close()
	plan := must(job.Solve(context.Background(), nil))
	defer plan.Close()
	show(plan)
	show(must(job.ReadPlan(must(plan.MarshalJSON()))))
}
