package packing_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"slices"

	"libpacking/packing"
)

func ExamplePacker() {
	spec, err := packing.DefaultSpec()
	if err != nil {
		log.Fatal(err)
	}
	defer spec.Close()
	packer, err := packing.NewPacker(spec, packing.Bin{1000, 1000}, nil)
	if err != nil {
		log.Fatal(err)
	}
	defer packer.Close()

	for _, size := range []packing.Sides{{100, 1000}, {1001, 1}, {900, 200}} {
		placement, err := packer.Place(packing.Item{Size: size})
		if errors.Is(err, packing.ErrInvalidItem) {
			fmt.Println(err)
			continue
		}
		fmt.Println("bin", placement.Bin)
	}
	// Output:
	// bin 0
	// packing: 1001x1 does not fit in the bin 1000x1000
	// bin 0
}

func ExamplePack() {
	spec, err := packing.SpecFromName("offline")
	if err != nil {
		log.Fatal(err)
	}
	defer spec.Close()

	shelves := slices.Repeat([]packing.Item{{Size: packing.Sides{814, 465}}}, 6)
	result, err := packing.Pack(context.Background(), spec, packing.Bin{2440, 1220}, shelves, &packing.Options{Padding: 2})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Summary.Bins, "sheets; optimal:", result.Optimal)
	// Output: 2 sheets; optimal: true
}

func ExampleAnalyze() {
	spec, err := packing.SpecFromName("modified_harmonic")
	if err != nil {
		log.Fatal(err)
	}
	defer spec.Close()

	analysis, err := packing.Analyze(spec, 2)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(analysis.BaseRatioExact)
	// Output: 78548/28749
}

func ExampleComputeOnlineBounds() {
	bounds, err := packing.ComputeOnlineBounds(2, 6)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.4f %.4f\n", bounds.BoundedSpace, bounds.UnboundedSpace)
	// Output: 2.2823 1.6218
}
