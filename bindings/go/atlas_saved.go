package packing

// #include <packing.h>
import "C"

// Clone makes a copy, which gives the same answers as the original to the same calls.
func (atlas *Atlas) Clone() (*Atlas, error) {
	var clone *C.packing_atlas
	err := atlas.call(func(raw *C.packing_atlas, failure **C.packing_error) {
		C.packing_atlas_clone(raw, &clone, failure)
	})
	return newAtlas(clone, err)
}

// MarshalBinary saves the options, pages and items, in a form that [RestoreAtlas] reads in every later version.
func (atlas *Atlas) MarshalBinary() ([]byte, error) {
	var data []byte
	err := atlas.call(func(raw *C.packing_atlas, failure **C.packing_error) {
		var length C.size_t
		data = make([]byte, C.packing_atlas_saved_size(raw))
		C.packing_atlas_save(raw, C.size_t(len(data)), (*C.uint8_t)(first(data)), &length, failure)
	})
	return data, err
}

// RestoreAtlas makes the atlas that was saved, with the same IDs and placements. Damaged data is an
// [ErrInvalidArgument]. Later items may get other places than they would in the original.
func RestoreAtlas(data []byte) (*Atlas, error) {
	var raw *C.packing_atlas
	var failure *C.packing_error
	C.packing_atlas_restore((*C.uint8_t)(first(data)), C.size_t(len(data)), &raw, &failure)
	return newAtlas(raw, takeError(failure))
}

// UnmarshalBinary is [RestoreAtlas] for encoding/gob and the like. It replaces the atlas, so it must not race with
// other calls on it.
func (atlas *Atlas) UnmarshalBinary(data []byte) error {
	restored, err := RestoreAtlas(data)
	if err == nil {
		*atlas = *restored
	}
	return err
}
