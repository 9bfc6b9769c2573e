package packing

// #include <packing.h>
import "C"

// AtlasMove is an item that a repack or a shrink has moved.
type AtlasMove struct {
	ID       AtlasID
	From, To Placement

	_ struct{}
}

// Repack packs the items afresh, but for reserved ones. If roomFor is not nil, inserting it next will succeed. The
// moves are simultaneous: copy from the old textures into new ones. After [ErrFull] nothing has changed.
func (atlas *Atlas) Repack(roomFor *Item) ([]AtlasMove, error) {
	return atlas.rearrange(func(raw *C.packing_atlas, count *C.size_t, failure **C.packing_error) C.packing_status {
		return C.packing_atlas_repack(raw, wanted(roomFor), count, failure)
	})
}

// RepackWithin is like [Atlas.Repack], but it places an item at most limit times in all, and so moves no more than
// that many. With roomFor it tries to move few others. With nil it moves the outermost items of the last pages into
// gaps further in: call it again while it moves any.
func (atlas *Atlas) RepackWithin(roomFor *Item, limit uint64) ([]AtlasMove, error) {
	return atlas.rearrange(func(raw *C.packing_atlas, count *C.size_t, failure **C.packing_error) C.packing_status {
		return C.packing_atlas_repack_within(raw, wanted(roomFor), C.uint64_t(limit), count, failure)
	})
}

// Shrink makes every page smaller. Items move, as in [Atlas.Repack], only if a page's extent does not fit. After
// [ErrFull] nothing has changed.
func (atlas *Atlas) Shrink(page [2]uint32) ([]AtlasMove, error) {
	return atlas.rearrange(func(raw *C.packing_atlas, count *C.size_t, failure **C.packing_error) C.packing_status {
		return C.packing_atlas_shrink(raw, Bin(page[:]).raw(), count, failure)
	})
}

func (atlas *Atlas) rearrange(
	body func(*C.packing_atlas, *C.size_t, **C.packing_error) C.packing_status,
) ([]AtlasMove, error) {
	var moves []AtlasMove
	err := atlas.owner().use(func(raw *C.packing_atlas) error {
		var failure *C.packing_error
		var count C.size_t
		status := body(raw, &count, &failure)
		move := C.packing_move{struct_size: C.sizeof_packing_move}
		moves = collect(count, func(index C.size_t) AtlasMove {
			C.packing_atlas_move(raw, index, &move, nil)
			return AtlasMove{ID: AtlasID(move.id), From: newPlacement(&move.from), To: newPlacement(&move.to)}
		})
		return outcome(status, failure)
	})
	return moves, err
}

// wanted makes a copy, since the caller's item may lie in a struct with pointers, which cgo would refuse.
func wanted(roomFor *Item) *C.packing_item {
	if roomFor == nil {
		return nil
	}
	return rawItems([]Item{*roomFor})
}
