// Package packing packs segments, rectangles and boxes into bins, online and offline, with proven
// worst-case bounds. It wraps an installed libpacking, which it finds by pkg-config.
//
// A [Packer] takes a stream of items, an [Atlas] takes items that come and go, and [Solve] takes a whole
// [Problem]. [Pack] is the short way for a whole list and one size of bin.
//
// Sides and positions are whole numbers in the caller's own unit. Every type is safe for concurrent
// use. Close frees a [Spec], a [Packer] or an [Atlas] at once; the garbage collector does so otherwise.
package packing

// #cgo pkg-config: --static packing
// #include <packing.h>
import "C"

import "unsafe"

// Bin is the sides of a bin: one to four, such as Bin{1000, 1000}.
type Bin []uint32

// Sides is one length or coordinate an axis, and 0 on the axes that the bin does not have.
type Sides [4]uint32

// Item is a segment, rectangle or box to pack.
type Item struct {
	Size Sides
	// Rotate allows quarter turns, after which a box may stand on any of its faces.
	Rotate bool
}

// Placement says where an item went.
type Placement struct {
	// Bin counts from 0, with no gaps.
	Bin uint64
	// Position is the item's corner nearest to the bin's origin.
	Position Sides
	// Size is as placed.
	Size Sides
	// Rotated is whether Size differs from the item's own order of sides.
	Rotated bool
	// ShortBin is whether the bin is the smaller kind of a spec with two sizes of bin.
	ShortBin bool
	_        [6]byte
}

// Slices of items and placements cross without a copy. These fail to compile if the sizes differ.
var (
	_ [C.sizeof_packing_item]byte      = [unsafe.Sizeof(Item{})]byte{}
	_ [C.sizeof_packing_item]byte      = [unsafe.Sizeof(UprightItem{})]byte{}
	_ [C.sizeof_packing_placement]byte = [unsafe.Sizeof(Placement{})]byte{}
)

// Options are what a caller can choose besides the spec and the bin. Nil means the zero value.
type Options struct {
	// Seed seeds the coin of a randomised spec, and the search of an offline one.
	Seed uint64
	// Padding is the least distance between two items (a saw's kerf).
	Padding uint32
	// Margin is the least distance between an item and the bin's border.
	Margin uint32
	// TrackClosedBins allows [Packer.TakeClosedBins].
	TrackClosedBins bool
	// TrackLowerBound makes a [Packer] keep a lower bound for its summary.
	TrackLowerBound bool
	// Progress, if not nil, is called now and then by [Pack] with the share of the work done.
	Progress func(done float64)
	// UpAxis is the vertical axis, for an [UprightItem]. The default is AxisY.
	UpAxis Axis
	// Align, if not 0, makes every position a multiple of it, so that no two items share a block of a compressed
	// texture.
	Align uint32

	_ struct{} // Keeps literals keyed, so that fields can be added.
}

// Summary is the totals of a packing, and the sides of its bins.
type Summary struct {
	Items, Bins uint64
	// Cost is the same as Bins, except that a short bin (1 by z) counts as z.
	Cost float64
	// Utilisation is the share of the bins' volume that items fill.
	Utilisation float64
	// LowerBound is a cost that no packing can beat. It is 0 from a [Packer] that does not track it.
	LowerBound float64
	// BinSize is the bin given, unless the spec has augmented bins.
	BinSize Bin
	// ShortBinSize equals BinSize if the spec has one size of bin.
	ShortBinSize Bin

	_ struct{}
}

// Version returns the version of the library that is running, such as "1.2.3".
func Version() string {
	return C.GoString(C.packing_version())
}

func (options *Options) raw() C.packing_options {
	raw := C.packing_options{struct_size: C.sizeof_packing_options}
	if options == nil {
		return raw
	}
	raw.seed = C.uint64_t(options.Seed)
	raw.padding, raw.margin = C.uint32_t(options.Padding), C.uint32_t(options.Margin)
	raw.align = C.uint32_t(options.Align)
	raw.up_axis = C.packing_axis(options.UpAxis)
	if options.TrackClosedBins {
		raw.flags |= C.PACKING_TRACK_CLOSED_BINS
	}
	if options.TrackLowerBound {
		raw.flags |= C.PACKING_TRACK_LOWER_BOUND
	}
	return raw
}

func newSummary(raw *C.packing_summary) Summary {
	return Summary{
		Items:        uint64(raw.items),
		Bins:         uint64(raw.bins),
		Cost:         float64(raw.cost),
		Utilisation:  float64(raw.utilisation),
		LowerBound:   float64(raw.lower_bound),
		BinSize:      newBin(raw.bin_size),
		ShortBinSize: newBin(raw.short_bin_size),
	}
}
