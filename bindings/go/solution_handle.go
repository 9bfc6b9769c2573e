package packing

// #include <packing.h>
import "C"

import "unsafe"

// readSolution copies what the library has made. No getter can fail on it, with these indices.
func readSolution(raw *C.packing_solution) *Solution {
	totals := C.packing_totals{struct_size: C.sizeof_packing_totals}
	C.packing_solution_totals(raw, &totals, nil)
	entry := C.packing_left_out{struct_size: C.sizeof_packing_left_out}
	solution := &Solution{
		Layouts: collect(totals.layout_count, func(index C.size_t) Layout { return readLayout(raw, index) }),
		LeftOut: collect(totals.left_out_count, func(index C.size_t) LeftOut {
			C.packing_solution_left_out(raw, index, &entry, nil)
			return LeftOut{Kind: int(entry.kind), Count: uint64(entry.count), Reason: Reason(entry.reason)}
		}),
		Scores: collect(totals.score_count, func(index C.size_t) Score {
			score := C.packing_score{struct_size: C.sizeof_packing_score}
			C.packing_solution_score(raw, index, &score, nil)
			return Score{Name: C.GoString(score.name), Value: float64(score.value)}
		}),
		Items:       uint64(totals.items),
		Bins:        uint64(totals.bins),
		Cost:        float64(totals.cost),
		LowerBound:  float64(totals.lower_bound),
		Utilisation: float64(totals.utilisation),
		Value:       float64(totals.value),
		ValueBound:  float64(totals.value_bound),
		Optimal:     totals.optimal != 0,
		Stop:        Stop(totals.stop),
	}
	if totals.has_scheme != 0 {
		scheme := C.packing_scheme{struct_size: C.sizeof_packing_scheme}
		C.packing_solution_scheme(raw, &scheme, nil)
		solution.Scheme = &SchemeReport{
			Epsilon:   float64(scheme.epsilon),
			Delta:     float64(scheme.delta),
			Groups:    uint64(scheme.groups),
			Certified: scheme.certified != 0,
			Method:    SchemeMethod(scheme.method),
		}
	}
	return solution
}

func readLayout(raw *C.packing_solution, number C.size_t) Layout {
	layout := C.packing_layout{struct_size: C.sizeof_packing_layout}
	item := C.packing_placed{struct_size: C.sizeof_packing_placed}
	cut := C.packing_cut{struct_size: C.sizeof_packing_cut}
	offcut := C.packing_offcut{struct_size: C.sizeof_packing_offcut}
	C.packing_solution_layout(raw, number, &layout, nil)
	return Layout{
		Stock:           int(layout.stock),
		Size:            newSides(layout.size),
		Repeats:         uint64(layout.repeats),
		Cost:            float64(layout.cost),
		Weight:          uint64(layout.weight),
		CentreOfGravity: *(*[4]float64)(unsafe.Pointer(&layout.centre_of_gravity)),
		Items: collect(layout.item_count, func(index C.size_t) Placed {
			C.packing_solution_item(raw, number, index, &item, nil)
			position, size := newSides(item.position), newSides(item.size)
			return Placed{Kind: int(item.kind), Position: position, Size: size, Rotated: item.rotated != 0}
		}),
		Cuts: collect(layout.cut_count, func(index C.size_t) Cut {
			C.packing_solution_cut(raw, number, index, &cut, nil)
			return Cut{
				Region:   Region{Position: newSides(cut.region_position), Size: newSides(cut.region_size)},
				Axis:     Axis(cut.axis),
				Position: uint32(cut.position),
				Kerf:     uint32(cut.kerf),
				Stage:    uint32(cut.stage),
			}
		}),
		Offcuts: collect(layout.offcut_count, func(index C.size_t) Region {
			C.packing_solution_offcut(raw, number, index, &offcut, nil)
			return Region{Position: newSides(offcut.position), Size: newSides(offcut.size)}
		}),
	}
}

// raw returns a handle for the caller to free, even with an error.
func (solution *Solution) raw() (*C.packing_solution, error) {
	if solution == nil {
		return nil, newError(ErrInvalidArgument, "the solution is nil")
	}
	totals := C.packing_totals{
		struct_size: C.sizeof_packing_totals,
		stop:        C.packing_stop(solution.Stop),
		items:       C.uint64_t(solution.Items),
		bins:        C.uint64_t(solution.Bins),
		cost:        C.double(solution.Cost),
		lower_bound: C.double(solution.LowerBound),
		utilisation: C.double(solution.Utilisation),
		value:       C.double(solution.Value),
		value_bound: C.double(solution.ValueBound),
		optimal:     rawBool(solution.Optimal),
	}
	var raw *C.packing_solution
	var failure *C.packing_error
	C.packing_solution_new(&totals, &raw, &failure)
	for index := 0; index < len(solution.Layouts) && failure == nil; index++ {
		solution.Layouts[index].addTo(raw, &failure)
	}
	for index := 0; index < len(solution.LeftOut) && failure == nil; index++ {
		entry := &solution.LeftOut[index]
		C.packing_solution_add_left_out(raw, &C.packing_left_out{
			struct_size: C.sizeof_packing_left_out,
			reason:      C.packing_reason(entry.Reason),
			count:       C.uint64_t(entry.Count),
			kind:        C.size_t(entry.Kind),
		}, &failure)
	}
	return raw, takeError(failure)
}

// addTo stops at the first failure.
func (layout *Layout) addTo(raw *C.packing_solution, failure **C.packing_error) {
	C.packing_solution_add_layout(raw, &C.packing_layout{
		struct_size:       C.sizeof_packing_layout,
		size:              layout.Size.raw(),
		stock:             C.size_t(layout.Stock),
		repeats:           C.uint64_t(layout.Repeats),
		cost:              C.double(layout.Cost),
		weight:            C.uint64_t(layout.Weight),
		centre_of_gravity: *(*[4]C.double)(unsafe.Pointer(&layout.CentreOfGravity)),
	}, failure)
	for index := 0; index < len(layout.Items) && *failure == nil; index++ {
		item := &layout.Items[index]
		C.packing_solution_add_item(raw, &C.packing_placed{
			struct_size: C.sizeof_packing_placed,
			rotated:     rawBool(item.Rotated),
			kind:        C.size_t(item.Kind),
			position:    item.Position.raw(),
			size:        item.Size.raw(),
		}, failure)
	}
	for index := 0; index < len(layout.Cuts) && *failure == nil; index++ {
		cut := &layout.Cuts[index]
		C.packing_solution_add_cut(raw, &C.packing_cut{
			struct_size:     C.sizeof_packing_cut,
			axis:            C.packing_axis(cut.Axis),
			position:        C.uint32_t(cut.Position),
			kerf:            C.uint32_t(cut.Kerf),
			stage:           C.uint32_t(cut.Stage),
			region_position: cut.Region.Position.raw(),
			region_size:     cut.Region.Size.raw(),
		}, failure)
	}
	for index := 0; index < len(layout.Offcuts) && *failure == nil; index++ {
		offcut := &layout.Offcuts[index]
		C.packing_solution_add_offcut(raw, &C.packing_offcut{
			struct_size: C.sizeof_packing_offcut,
			position:    offcut.Position.raw(),
			size:        offcut.Size.raw(),
		}, failure)
	}
}
