package packing

// #include <packing.h>
import "C"

import (
	"bytes"
	"strings"
	"unsafe"
)

// Format is a form of a [Plan].
type Format string

// The formats.
const (
	// FormatJSON has everything: each placement, the totals, what is left out, what to buy, and the layouts.
	FormatJSON Format = "json"
	// FormatLayouts is the same without a placement for each copy.
	FormatLayouts Format = "layouts"
	// FormatCSV has a row for each placement.
	FormatCSV Format = "csv"
	// FormatSVG is a picture.
	FormatSVG Format = "svg"
	// FormatHTML is the report, to print.
	FormatHTML Format = "html"
	// FormatOffcuts has the offcuts in CSV, as stock for the next job.
	FormatOffcuts Format = "offcuts"
	// FormatSummary has the totals in words, with what is left out.
	FormatSummary Format = "summary"
	// FormatNotes has a line for each number that was rounded, and for all else that was noted of the job.
	FormatNotes Format = "notes"
	// FormatLabels has a label for each part, in HTML, to print.
	FormatLabels Format = "labels"
	// FormatDXF has the layouts of sheets, for CAD.
	FormatDXF Format = "dxf"
)

// Plan is what came of a [Job], in the job's own names and units. It never changes, goroutines may share it,
// and it may outlive its job.
type Plan struct {
	handle *sharedHandle[*C.packing_plan]
	totals PlanTotals
}

// PlanTotals are those of all materials together.
type PlanTotals struct {
	// Items is how many copies are packed, and Bins how many bins hold them.
	Items, Bins uint64
	// Cost is the sum of the bins' costs. No plan packs the same items for less than LowerBound.
	Cost, LowerBound float64
	// Utilisation is the share of the bins' volume that items fill.
	Utilisation float64
	// LeftOut is how many of the job's items have copies that are in no bin.
	LeftOut int
	// LeftOutCopies is how many copies those are.
	LeftOutCopies uint64
	// Optimal is whether the value and the cost are both proved to meet their bounds.
	Optimal bool
	Stop    Stop

	_ struct{}
}

func newPlan(raw *C.packing_plan) *Plan {
	totals := C.packing_totals{struct_size: C.sizeof_packing_totals}
	C.packing_plan_totals(raw, &totals, nil)
	return &Plan{
		handle: newSharedHandle(raw, func(raw *C.packing_plan) { C.packing_plan_free(raw) }),
		totals: PlanTotals{
			Items:         uint64(totals.items),
			Bins:          uint64(totals.bins),
			Cost:          float64(totals.cost),
			LowerBound:    float64(totals.lower_bound),
			Utilisation:   float64(totals.utilisation),
			LeftOut:       int(totals.left_out_count),
			LeftOutCopies: uint64(totals.left_out_copies),
			Optimal:       totals.optimal != 0,
			Stop:          Stop(totals.stop),
		},
	}
}

// Totals returns the totals.
func (plan *Plan) Totals() PlanTotals { return plan.fields().totals }

// Text returns the plan in the same bytes as the command.
func (plan *Plan) Text(format Format) ([]byte, error) {
	if strings.ContainsRune(string(format), 0) {
		return nil, newError(ErrInvalidArgument, "a format contains NUL")
	}
	var text []byte
	err := plan.fields().handle.share(func(raw *C.packing_plan) error {
		var start *C.char
		var length C.size_t
		var failure *C.packing_error
		C.packing_plan_text(raw, rawText([]byte(format+"\x00")), &start, &length, &failure)
		text = bytes.Clone(unsafe.Slice((*byte)(unsafe.Pointer(start)), length))
		return takeError(failure)
	})
	return text, err
}

// MarshalJSON returns the plan's JSON.
func (plan *Plan) MarshalJSON() ([]byte, error) { return plan.Text(FormatJSON) }

// Close frees the plan, once the calls that use it have returned. It may be called again, and never fails.
func (plan *Plan) Close() error {
	plan.fields().handle.close()
	return nil
}

// fields makes a nil Plan behave as a closed one.
func (plan *Plan) fields() Plan {
	if plan == nil {
		return Plan{}
	}
	return *plan
}
