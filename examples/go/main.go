package main

import (
	"fmt"
	"log"

	"libpacking/packing"
)

func main() {
	spec, err := packing.DefaultSpec()
	if err != nil {
		log.Fatal(err)
	}
	defer spec.Close()
	atlas, err := packing.NewPacker(spec, packing.Bin{1024, 1024}, &packing.Options{Margin: 1})
	if err != nil {
		log.Fatal(err)
	}
	defer atlas.Close()
	glyph, err := atlas.Place(packing.Item{Size: packing.Sides{31, 20}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("page", glyph.Bin, "at", glyph.Position[:2])
}
