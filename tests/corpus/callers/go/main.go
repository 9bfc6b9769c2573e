// A released caller; see ../../README.md.
package main

import (
	"bufio"
	"context"
	"fmt"
	"log"
	"os"
	"strconv"

	"libpacking/packing"
)

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

func main() {
	number := func(index int) uint64 { return must(strconv.ParseUint(os.Args[index], 10, 64)) }
	var bin packing.Bin
	for index := 5; index < len(os.Args); index++ {
		bin = append(bin, uint32(number(index)))
	}
	options := &packing.Options{TrackLowerBound: true, Seed: number(2), Padding: uint32(number(3)), Margin: uint32(number(4))}
	var items []packing.Item
	for input := bufio.NewReader(os.Stdin); ; {
		var item packing.Item
		if _, err := fmt.Fscan(input, &item.Size[0], &item.Size[1], &item.Size[2], &item.Rotate); err != nil {
			break
		}
		items = append(items, item)
	}

	spec := must(packing.SpecFromName(os.Args[1]))
	defer spec.Close()
	result := &packing.Packing{}
	if spec.IsOffline() {
		result = must(packing.Pack(context.Background(), spec, bin, items, options))
	} else {
		packer := must(packing.NewPacker(spec, bin, options))
		defer packer.Close()
		result.Placements = must(packer.PlaceMany([]packing.Placement{must(packer.Place(items[0]))}, items[1:]))
		result.Summary = must(packer.Summary())
	}

	for _, at := range result.Placements {
		fmt.Print(at.Bin)
		for axis := range bin {
			fmt.Printf(" %d+%d", at.Position[axis], at.Size[axis])
		}
		fmt.Println("", map[bool]int{true: 1}[at.Rotated])
	}
	fmt.Printf("%d %.3f %.3f\n", result.Summary.Bins, result.Summary.Cost, result.Summary.LowerBound)
}
