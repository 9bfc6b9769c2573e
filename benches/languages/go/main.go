// Times a spec on the sizes of standard input: nanoseconds an item in a batch, then singly.
package main

import (
	"bufio"
	"fmt"
	"log"
	"math"
	"os"
	"time"

	"libpacking/packing"
)

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func main() {
	var items []packing.Item
	for input := bufio.NewReader(os.Stdin); ; {
		var item packing.Item
		if _, err := fmt.Fscan(input, &item.Size[0], &item.Size[1]); err != nil {
			break
		}
		items = append(items, item)
	}
	placements := make([]packing.Placement, len(items))
	spec, err := packing.SpecFromName(os.Args[1])
	check(err)

	for _, singly := range []bool{false, true} {
		var best time.Duration = math.MaxInt64
		for range 5 {
			packer, err := packing.NewPacker(spec, packing.Bin{1000, 1000}, nil)
			check(err)
			start := time.Now()
			if !singly {
				placements, err = packer.PlaceMany(placements[:0], items)
			}
			for index := 0; singly && index < len(items) && err == nil; index++ {
				placements[index], err = packer.Place(items[index])
			}
			best = min(best, time.Since(start))
			check(err)
			check(packer.Close())
		}
		fmt.Println(float64(best.Nanoseconds()) / float64(len(items)))
	}
}
