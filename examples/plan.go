// Reads a job, and prints its totals: go run plan.go < shelves.toml
package main

import (
	"context"
	"fmt"
	"io"
	"log"
	"os"

	"libpacking/packing"
)

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

func main() {
	job := must(packing.JobFromTOML(must(io.ReadAll(os.Stdin))))
	defer job.Close()
	plan := must(job.Solve(context.Background(), nil))
	defer plan.Close()
	fmt.Println(plan.Totals().Items, "items cost", plan.Totals().Cost)
}
