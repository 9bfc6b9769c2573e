package packing

// #include <packing.h>
import "C"

// Solution is the answer to a [Problem]. Every copy of every item is in a layout, or is left out.
type Solution struct {
	// Layouts are the bins, numbered from 0 through the layouts and their repeats. From a search the emptiest
	// comes last, and from any other spec the last that it opened.
	Layouts []Layout
	// LeftOut is what is in no bin, in the order of the problem's kinds.
	LeftOut []LeftOut
	// Items is how many copies are packed, and Bins how many bins hold them.
	Items, Bins uint64
	// Cost is the sum of the bins' costs. No solution packs the same items for less than LowerBound.
	Cost, LowerBound float64
	// Utilisation is the share of the bins' volume that items fill.
	Utilisation float64
	// Value is that of the packed items. No solution packs more than ValueBound.
	Value, ValueBound float64
	// Optimal is whether the value and the cost are both proved to meet their bounds.
	Optimal bool
	Stop    Stop
	// Scheme is nil unless the spec is a Square Scheme.
	Scheme *SchemeReport
	// Scores say how it does by each preference of the spec, in the spec's order.
	Scores []Score

	_ struct{}
}

// Score is how a solution does by one preference.
type Score struct {
	// Name is the preference, as the spec names it.
	Name string
	// Value is from 0 to 1, and less is better.
	Value float64

	_ struct{}
}

// Layout is the contents of one bin, and how many bins have them.
type Layout struct {
	// Stock is an index into [Problem.Stock].
	Stock int
	// Size has open sides as they came out.
	Size    Sides
	Repeats uint64
	// Cost and Weight are those of one bin.
	Cost   float64
	Weight uint64
	// CentreOfGravity takes each item's to be its middle. If none has a weight, their volumes stand in.
	CentreOfGravity [4]float64
	// Items are in a loading order: each comes after those that carry it.
	Items []Placed
	// Cuts are in an order in which they can be made. They are listed for guillotine layouts, and always in
	// one dimension.
	Cuts []Cut
	// Offcuts are the empty pieces that the cuts leave, if they are at least [Rules.MinOffcut].
	Offcuts []Region

	_ struct{}
}

// Placed is one item in a layout.
type Placed struct {
	// Kind is an index into [Problem.Items].
	Kind           int
	Position, Size Sides
	Rotated        bool

	_ struct{}
}

// Region is a part of a bin.
type Region struct {
	Position, Size Sides

	_ struct{}
}

// Cut is one edge-to-edge cut.
type Cut struct {
	// Region is the piece that it divides: the whole bin, or one that earlier cuts made.
	Region Region
	// Axis is the one that it divides. A cut of AxisX runs along y.
	Axis Axis
	// The blade takes Kerf from Position on, counted from the bin's origin.
	Position, Kerf uint32
	// Stage counts from 1. Cuts that take off the margin have 0, and trims can be one past the limit.
	Stage uint32

	_ struct{}
}

// LeftOut is copies of one kind that are in no bin.
type LeftOut struct {
	Kind   int
	Count  uint64
	Reason Reason

	_ struct{}
}

// Assignment is one copy of an item, and where it went.
type Assignment struct {
	// Kind, Layout and Order are indices into [Problem.Items], [Solution.Layouts] and [Layout.Items].
	Kind, Layout, Order int
	Placement           Placement

	_ struct{}
}

// Stop is why a search stopped. Later versions may add more.
type Stop uint32

const (
	// StopFinished means that the spec had nothing more to try.
	StopFinished Stop = C.PACKING_STOP_FINISHED
	// StopOptimal means that the solution is proved optimal.
	StopOptimal Stop = C.PACKING_STOP_OPTIMAL
	// StopEffort means that the effort was spent.
	StopEffort Stop = C.PACKING_STOP_EFFORT
	// StopTime means that [Limits.Time] was up, or that the context's deadline had passed.
	StopTime Stop = C.PACKING_STOP_TIME
	// StopCancelled means that the context was cancelled.
	StopCancelled Stop = C.PACKING_STOP_CANCELLED
)

// String returns the word that the command's JSON has, such as "effort".
func (stop Stop) String() string {
	return word(uint32(stop), "finished", "optimal", "effort", "time", "cancelled")
}

// Reason is why an item is left out. Later versions may add more.
type Reason uint32

const (
	// ReasonNoRoom means that the stock ran out.
	ReasonNoRoom Reason = C.PACKING_REASON_NO_ROOM
	// ReasonTooLarge means that the item fits no kind of stock.
	ReasonTooLarge Reason = C.PACKING_REASON_TOO_LARGE
	// ReasonTooHeavy means that it weighs more than any stock that it fits may carry.
	ReasonTooHeavy Reason = C.PACKING_REASON_TOO_HEAVY
	// ReasonEmpty means that it has a side of zero.
	ReasonEmpty Reason = C.PACKING_REASON_EMPTY
)

// String returns the word that the command's JSON has, such as "no_room".
func (reason Reason) String() string {
	return word(uint32(reason), "no_room", "too_large", "too_heavy", "empty")
}
