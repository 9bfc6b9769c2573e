package packing

// #cgo noescape packing_atlas_insert
// #cgo nocallback packing_atlas_insert
// #cgo noescape packing_atlas_remove
// #cgo nocallback packing_atlas_remove
// #include <packing.h>
import "C"

import "unsafe"

// Atlas is equal pages in which rectangles come and go, such as a glyph cache. It has no worst-case ratio.
type Atlas struct {
	handle *handle[*C.packing_atlas]
}

// AtlasID names an item of an atlas. IDs count from 1, and are never used again.
type AtlasID uint64

// AtlasItem is an item in an atlas. Its placement's Bin is the page.
type AtlasItem struct {
	ID        AtlasID
	Placement Placement

	_ struct{}
}

// AtlasPage is the state of one page.
type AtlasPage struct {
	Items uint64
	// Fill is the share of its area that they fill.
	Fill float64
	// Extent is the size to which the page could be cropped, margin included.
	Extent [2]uint32

	_ struct{}
}

// NewAtlas makes an atlas with the spec "atlas", "atlas_fast", or another of their kind. A maxPages of 0 is no
// limit. The options give the padding, the margin and the alignment.
func NewAtlas(spec *Spec, page [2]uint32, maxPages uint64, options *Options) (*Atlas, error) {
	var raw *C.packing_atlas
	err := spec.fields().handle.share(func(spec *C.packing_spec) error {
		var failure *C.packing_error
		rawOptions := options.raw()
		C.packing_atlas_new(spec, Bin(page[:]).raw(), C.uint64_t(maxPages), &rawOptions, &raw, &failure)
		return takeError(failure)
	})
	return newAtlas(raw, err)
}

func newAtlas(raw *C.packing_atlas, err error) (*Atlas, error) {
	if err != nil {
		return nil, err
	}
	return &Atlas{newHandle(raw, func(raw *C.packing_atlas) { C.packing_atlas_free(raw) })}, nil
}

// Insert places an item, or returns [ErrFull]. An item with a side of 0 gets an ID and takes no room.
func (atlas *Atlas) Insert(item Item) (AtlasItem, error) {
	var entry AtlasItem
	err := atlas.owner().use(func(raw *C.packing_atlas) error {
		var failure *C.packing_error
		rawItem, placement := (*C.packing_item)(unsafe.Pointer(&item)), entry.Placement.raw()
		status := C.packing_atlas_insert(raw, rawItem, placement, (*C.uint64_t)(&entry.ID), &failure)
		return outcome(status, failure)
	})
	return entry, err
}

// Reserve takes the given rectangle of a page, as an item that nothing moves until it is removed. If an item lies
// in it, or within the padding of it, it returns [ErrFull].
func (atlas *Atlas) Reserve(page uint64, position, size [2]uint32) (AtlasID, error) {
	var id C.uint64_t
	err := atlas.owner().use(func(raw *C.packing_atlas) error {
		var failure *C.packing_error
		status := C.packing_atlas_reserve(raw, C.uint64_t(page), Bin(position[:]).raw(), Bin(size[:]).raw(), &id, &failure)
		return outcome(status, failure)
	})
	return AtlasID(id), err
}

// Remove takes an item out. An ID that is not in the atlas is an [ErrInvalidArgument].
func (atlas *Atlas) Remove(id AtlasID) error {
	return atlas.owner().use(func(raw *C.packing_atlas) error {
		var failure *C.packing_error
		C.packing_atlas_remove(raw, C.uint64_t(id), &failure)
		return takeError(failure)
	})
}

// Clear takes every item out.
func (atlas *Atlas) Clear() error {
	return atlas.call(func(raw *C.packing_atlas, failure **C.packing_error) { C.packing_atlas_clear(raw, failure) })
}

// Grow makes every page larger. Each item stays where it is.
func (atlas *Atlas) Grow(page [2]uint32) error {
	return atlas.call(func(raw *C.packing_atlas, failure **C.packing_error) {
		C.packing_atlas_grow(raw, Bin(page[:]).raw(), failure)
	})
}

// Placement returns where an item is now.
func (atlas *Atlas) Placement(id AtlasID) (Placement, error) {
	var placement Placement
	err := atlas.call(func(raw *C.packing_atlas, failure **C.packing_error) {
		C.packing_atlas_placement(raw, C.uint64_t(id), placement.raw(), failure)
	})
	return placement, err
}

// Items returns all items, by rising ID.
func (atlas *Atlas) Items() ([]AtlasItem, error) {
	var items []AtlasItem
	err := atlas.call(func(raw *C.packing_atlas, failure **C.packing_error) {
		var count C.size_t
		var placement Placement
		ids := make([]C.uint64_t, C.packing_atlas_item_count(raw))
		C.packing_atlas_ids(raw, C.size_t(len(ids)), first(ids), &count, failure)
		items = collect(count, func(index C.size_t) AtlasItem {
			C.packing_atlas_placement(raw, ids[index], placement.raw(), nil)
			return AtlasItem{ID: AtlasID(ids[index]), Placement: placement}
		})
	})
	return items, err
}

// ItemCount returns how many items are in the atlas.
func (atlas *Atlas) ItemCount() (uint64, error) {
	var count C.uint64_t
	err := atlas.call(func(raw *C.packing_atlas, _ **C.packing_error) { count = C.packing_atlas_item_count(raw) })
	return uint64(count), err
}

// PageCount returns how many pages have been opened, empty ones too. It never falls.
func (atlas *Atlas) PageCount() (uint64, error) {
	var count C.uint64_t
	err := atlas.call(func(raw *C.packing_atlas, _ **C.packing_error) { count = C.packing_atlas_page_count(raw) })
	return uint64(count), err
}

// PageSize returns the sides of a page.
func (atlas *Atlas) PageSize() ([2]uint32, error) {
	var size [2]uint32
	err := atlas.call(func(raw *C.packing_atlas, failure **C.packing_error) {
		C.packing_atlas_page_size(raw, Bin(size[:]).raw(), failure)
	})
	return size, err
}

// Page returns the state of a page that has been opened.
func (atlas *Atlas) Page(index uint64) (AtlasPage, error) {
	page := C.packing_page{struct_size: C.sizeof_packing_page}
	err := atlas.call(func(raw *C.packing_atlas, failure **C.packing_error) {
		C.packing_atlas_page(raw, C.uint64_t(index), &page, failure)
	})
	extent := [2]uint32{uint32(page.extent[0]), uint32(page.extent[1])}
	return AtlasPage{Items: uint64(page.items), Fill: float64(page.fill), Extent: extent}, err
}

// TakeEmptiedPages returns the pages that have become empty since the last call, and still are.
func (atlas *Atlas) TakeEmptiedPages() ([]uint64, error) {
	var pages []uint64
	err := atlas.call(func(raw *C.packing_atlas, failure **C.packing_error) {
		pages = takeAll(func(capacity C.size_t, room *C.uint64_t, count *C.size_t) {
			C.packing_atlas_take_emptied_pages(raw, capacity, room, count, failure)
		})
	})
	return pages, err
}

// Close frees the atlas. It may be called again, and never fails.
func (atlas *Atlas) Close() error {
	atlas.owner().close()
	return nil
}

// call is for all but Insert and Remove, since it allocates.
func (atlas *Atlas) call(body func(*C.packing_atlas, **C.packing_error)) error {
	return atlas.owner().use(func(raw *C.packing_atlas) error {
		var failure *C.packing_error
		body(raw, &failure)
		return takeError(failure)
	})
}

// owner makes a nil Atlas behave as a closed one.
func (atlas *Atlas) owner() *handle[*C.packing_atlas] {
	if atlas == nil {
		return nil
	}
	return atlas.handle
}

func outcome(status C.packing_status, failure *C.packing_error) error {
	if status == C.PACKING_FULL {
		return ErrFull
	}
	return takeError(failure)
}
