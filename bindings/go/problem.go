package packing

// #include <packing.h>
import "C"

import "fmt"

// Given names the fields of a struct whose 0 means zero, and not their default. Set it whenever the number
// comes from data: stock with a Count of 0 is otherwise unlimited.
type Given uint32

// The fields of [Stock], [ItemKind] and [Limits] that have a default other than zero. Join them by |.
const (
	GivenCount     Given = C.PACKING_GIVEN_COUNT
	GivenCost      Given = C.PACKING_GIVEN_COST
	GivenMaxWeight Given = C.PACKING_GIVEN_MAX_WEIGHT
	GivenValue     Given = C.PACKING_GIVEN_VALUE
	GivenEffort    Given = C.PACKING_GIVEN_EFFORT
	GivenTime      Given = C.PACKING_GIVEN_SECONDS
	// The C structs have no such field, so this flag lies far from theirs.
	GivenMaxLoad Given = 1 << 31
)

// Problem is what [Solve] is asked: to pack the most value, and then at the least cost.
type Problem struct {
	Stock []Stock
	Items []ItemKind
	Rules Rules

	_ struct{}
}

// Stock is equal bins that a problem may use: sheets, bars, cartons, offcuts.
//
// Stock with open sides is one bin, which is made as small as it can be: a strip if one side is open, and
// otherwise the smallest page or carton. It must be the problem's only stock.
type Stock struct {
	// Size has, for an open side, the most that it may be, or 0 for no limit.
	Size Bin
	// Count is how many there are. The default is as many as it takes.
	Count uint64
	// Cost is that of one bin. The default is its volume over that of the largest kind. An open bin costs
	// this, or 1, times the product of its open sides.
	Cost float64
	// MaxWeight is the most that one bin may weigh, with its tare. The default is no limit.
	MaxWeight uint64
	// Open is the axes whose sides are open.
	Open Axis
	// PowerOfTwo demands that each open side be a power of two.
	PowerOfTwo bool
	// MaxAspect is the most that one open side may be over another. The default is 2, unless an item or a
	// side's limit forces more. Infinity is no limit.
	MaxAspect float64
	// Blocked are boxes that no item may enter, such as a knot or a wheel arch. Items may touch them and rest on
	// them, and cuts may cross them.
	Blocked []Region
	// Tare is the weight of an empty bin, which counts towards MaxWeight.
	Tare uint64
	// Given may have GivenCount, GivenCost and GivenMaxWeight.
	Given Given

	_ struct{}
}

// ItemKind is equal items of a problem.
type ItemKind struct {
	Size Sides
	// Rotate allows quarter turns, after which a box may stand on any of its faces.
	Rotate bool
	// Up, if not 0, allows only the turns after which one of these sides points up.
	Up Up
	// Count is how many copies there are. The default is 1.
	Count uint64
	// Weight is that of one copy, in the unit of [Stock.MaxWeight].
	Weight uint64
	// Value is what packing one copy is worth, when stock is short. The default is its volume.
	Value float64
	// Fragile forbids other items to rest on it.
	Fragile bool
	// Set, if not 0, makes all copies of the kinds with this number share a bin, or be left out together.
	Set uint32
	// MaxLoad is the most weight that may rest on a copy. The default is no limit.
	MaxLoad uint64
	// Stop is when it is unloaded, from 1. The default is last.
	Stop uint32
	// Given may have GivenCount, GivenValue and GivenMaxLoad.
	Given Given

	_ struct{}
}

// Rules are what every bin must keep to, beyond items inside it and apart. Nil means the zero value.
type Rules struct {
	// Padding is the least distance between two items, and Margin between an item and the border.
	Padding, Margin uint32
	// Guillotine demands that edge-to-edge cuts can take every bin apart. Stages and FirstCut imply it.
	Guillotine bool
	// ShortBin is the sides of short bins, if there are any. It is only for [Verify].
	ShortBin Bin
	// UpAxis is the vertical axis. The default is AxisY.
	UpAxis Axis
	// Align, if not 0, is what every position and every open side is a multiple of.
	Align uint32

	// The rest is only for a [Problem].

	// Stages is the most stages of cuts, from 2, before a last trim; 0 for any number.
	Stages uint32
	// FirstCut is the axis that the cuts of the first stage divide: AxisY rips strips that run along x.
	FirstCut Axis
	// Support is the percentage of each item's base that must rest on the floor or on other items. Above 0,
	// the padding separates items only sideways.
	Support uint32
	// SkipUnfit leaves out the items that no stock can take, which are otherwise an error.
	SkipUnfit bool
	// MinOffcut is the sides of the smallest offcut to list, in any order. If it is empty, none is listed.
	MinOffcut Bin
	// Balance, if not 0, keeps each bin's centre of gravity within this percentage of a level side from the middle.
	Balance uint32
	// Clearance is the distance from the walls on top of the margin, but not from the floor.
	Clearance uint32

	_ struct{}
}

// raw returns a handle for the caller to free, even with an error.
func (problem *Problem) raw() (*C.packing_problem, error) {
	if problem == nil || len(problem.Stock) == 0 {
		return nil, newError(ErrInvalidArgument, "the problem has no stock")
	}
	var raw *C.packing_problem
	var failure *C.packing_error
	dimensions := len(problem.Stock[0].Size)
	if C.packing_problem_new(C.size_t(dimensions), &raw, &failure) != C.PACKING_OK {
		return nil, takeError(failure)
	}
	for _, stock := range problem.Stock {
		rawStock, err := stock.raw(dimensions)
		if err != nil {
			return raw, err
		}
		if C.packing_problem_add_stock(raw, &rawStock, &failure) != C.PACKING_OK {
			return raw, takeError(failure)
		}
		for _, region := range stock.Blocked {
			blocked := C.packing_blocked{struct_size: C.sizeof_packing_blocked}
			blocked.position, blocked.size = region.Position.raw(), region.Size.raw()
			if C.packing_problem_add_blocked(raw, &blocked, &failure) != C.PACKING_OK {
				return raw, takeError(failure)
			}
		}
	}
	rules, err := problem.Rules.raw(dimensions)
	if err != nil {
		return raw, err
	}
	kinds := make([]C.packing_item_kind, len(problem.Items))
	for index, kind := range problem.Items {
		kinds[index] = kind.raw()
	}
	if C.packing_problem_add_items(raw, first(kinds), C.size_t(len(kinds)), &failure) == C.PACKING_OK {
		C.packing_problem_set_rules(raw, &rules, &failure)
	}
	for index, kind := range problem.Items {
		if kind.Set != 0 && failure == nil {
			C.packing_problem_put_in_set(raw, C.size_t(index), C.uint32_t(kind.Set), &failure)
		}
		if (kind.MaxLoad != 0 || kind.Given&GivenMaxLoad != 0) && failure == nil {
			C.packing_problem_set_max_load(raw, C.size_t(index), C.uint64_t(kind.MaxLoad), &failure)
		}
		if kind.Stop != 0 && failure == nil {
			C.packing_problem_set_stop(raw, C.size_t(index), C.uint32_t(kind.Stop), &failure)
		}
	}
	return raw, takeError(failure)
}

func (stock *Stock) raw(dimensions int) (C.packing_stock, error) {
	size, err := stock.Size.sides(dimensions, "a bin")
	return C.packing_stock{
		struct_size:  C.sizeof_packing_stock,
		given:        C.uint32_t(stock.Given),
		size:         size.raw(),
		count:        C.uint64_t(stock.Count),
		cost:         C.double(stock.Cost),
		max_weight:   C.uint64_t(stock.MaxWeight),
		open:         C.uint32_t(stock.Open),
		power_of_two: rawBool(stock.PowerOfTwo),
		max_aspect:   C.double(stock.MaxAspect),
		tare:         C.uint64_t(stock.Tare),
	}, err
}

func (kind *ItemKind) raw() C.packing_item_kind {
	return C.packing_item_kind{
		struct_size: C.sizeof_packing_item_kind,
		given:       C.uint32_t(kind.Given &^ GivenMaxLoad),
		item:        C.packing_item{size: kind.Size.raw(), rotate: C.uint8_t(kind.Up) | C.uint8_t(rawBool(kind.Rotate))},
		fragile:     rawBool(kind.Fragile),
		count:       C.uint64_t(kind.Count),
		weight:      C.uint64_t(kind.Weight),
		value:       C.double(kind.Value),
	}
}

func (rules *Rules) raw(dimensions int) (C.packing_rules, error) {
	var minOffcut Sides
	var err error
	if len(rules.ShortBin) > 0 {
		err = newError(ErrInvalidArgument, "a problem has stock, and no ShortBin")
	} else if len(rules.MinOffcut) > 0 {
		minOffcut, err = rules.MinOffcut.sides(dimensions, "the smallest offcut")
		// In C, all sides at 0 would list none. No offcut is shorter than 1.
		minOffcut[0] = max(minOffcut[0], 1)
	}
	return C.packing_rules{
		struct_size: C.sizeof_packing_rules,
		padding:     C.uint32_t(rules.Padding),
		margin:      C.uint32_t(rules.Margin),
		guillotine:  rawBool(rules.Guillotine),
		stages:      C.uint32_t(rules.Stages),
		first_cut:   C.packing_axis(rules.FirstCut),
		support:     C.uint32_t(rules.Support),
		up_axis:     C.packing_axis(rules.UpAxis),
		skip_unfit:  rawBool(rules.SkipUnfit),
		min_offcut:  minOffcut.raw(),
		balance:     C.uint32_t(rules.Balance),
		clearance:   C.uint32_t(rules.Clearance),
		align:       C.uint32_t(rules.Align),
	}, err
}

func (bin Bin) sides(dimensions int, name string) (Sides, error) {
	var sides Sides
	if len(bin) != dimensions {
		message := fmt.Sprintf("%s has %d sides, but the first kind of stock has %d", name, len(bin), dimensions)
		return sides, newError(ErrInvalidArgument, message)
	}
	copy(sides[:], bin)
	return sides, nil
}
