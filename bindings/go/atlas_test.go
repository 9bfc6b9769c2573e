package packing

import (
	"errors"
	"slices"
	"testing"
)

func TestAFullAtlasIsACheapAnswer(t *testing.T) {
	atlas := must(NewAtlas(must(SpecFromName("atlas")), [2]uint32{16, 16}, 1, nil))
	whole := Item{Size: Sides{16, 16}}
	id := must(atlas.Insert(whole)).ID
	var err error
	if allocations := testing.AllocsPerRun(10, func() { _, err = atlas.Insert(whole) }); err != ErrFull || allocations > 0 {
		t.Errorf("got %v with %v allocations", err, allocations)
	}
	if second(atlas.Repack(&whole)) != ErrFull || len(must(atlas.Repack(nil))) != 0 {
		t.Error("a repack found room, or moved the only item")
	}
	if atlas.Remove(id) != nil || !errors.Is(atlas.Remove(id), ErrInvalidArgument) {
		t.Error("an ID must be removed just once")
	}
	if !slices.Equal(must(atlas.TakeEmptiedPages()), []uint64{0}) || len(must(atlas.Items())) != 0 {
		t.Error("the page is not empty")
	}
	atlas.Close()
	for _, atlas := range []*Atlas{atlas, nil, {}} {
		if second(atlas.Insert(whole)) != ErrClosed || atlas.Clear() != ErrClosed {
			t.Error("a closed atlas worked")
		}
	}
}

func TestAnAtlasIsClonedSavedAndAligned(t *testing.T) {
	atlas := must(NewAtlas(must(SpecFromName("atlas")), [2]uint32{16, 4}, 1, &Options{Align: 4}))
	dot := must(atlas.Reserve(0, [2]uint32{4, 0}, [2]uint32{1, 1}))
	tile := must(atlas.Insert(Item{Size: Sides{5, 3}}))
	if tile.Placement.Position[0] != 8 || second(atlas.Reserve(0, [2]uint32{4, 0}, [2]uint32{1, 1})) != ErrFull ||
		second(atlas.Shrink([2]uint32{12, 4})) != ErrFull {
		t.Errorf("the reserved rectangle gave way: %v", tile)
	}
	clone, saved := must(atlas.Clone()), must(atlas.MarshalBinary())
	var restored Atlas
	if restored.UnmarshalBinary(saved) != nil || !slices.Equal(must(restored.Items()), must(atlas.Items())) ||
		!errors.Is(second(RestoreAtlas(saved[1:])), ErrInvalidArgument) {
		t.Error("the saved atlas differs, or a damaged one was taken")
	}
	if clone.Remove(dot) != nil || must(clone.Shrink([2]uint32{8, 4}))[0].ID != tile.ID || must(atlas.ItemCount()) != 2 {
		t.Error("the clone did not shrink by itself")
	}
	if restored.Remove(dot) != nil || len(must(restored.RepackWithin(nil, 0))) != 0 ||
		len(must(restored.RepackWithin(nil, 1))) != 1 {
		t.Error("the limit on work was not what decided")
	}
}

func TestAListIsAligned(t *testing.T) {
	items := []Item{{Size: Sides{3}}, {Size: Sides{3}}}
	for _, align := range []uint32{0, 4} {
		placements := must(must(NewPacker(must(DefaultSpec()), Bin{8}, &Options{Align: align})).PlaceMany(nil, items))
		if err := Verify(Bin{8}, items, placements, &Rules{Align: 4}); (err == nil) != (align == 4) {
			t.Errorf("with an alignment of %d: %v", align, err)
		}
	}
}
