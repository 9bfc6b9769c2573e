package packing

// #include <packing.h>
import "C"

import (
	"context"
	"fmt"
)

// Packing is a finished packing.
type Packing struct {
	// Placements has one for each item, in input order.
	Placements []Placement
	Summary    Summary
	// Optimal is whether the cost equals the lower bound.
	Optimal bool
	// Scheme is nil unless the spec is a Square Scheme.
	Scheme *SchemeReport

	_ struct{}
}

// SchemeReport is what the Square Scheme chose and showed.
type SchemeReport struct {
	// Epsilon comes from the spec. Squares above the share Delta of the bin's side counted as big.
	Epsilon, Delta float64
	// Groups is how many sizes the big squares were rounded to.
	Groups uint64
	// Certified is whether bins <= (14/9 + Epsilon) * lower bound + 2.
	Certified bool
	// Method is what gave the packing. Gap filling makes no use of Delta and Groups.
	Method SchemeMethod

	_ struct{}
}

// SchemeMethod is one of the Square Scheme's methods.
type SchemeMethod uint32

const (
	// MethodGapFilling gave each gap the largest squares that fit, and rounded nothing.
	MethodGapFilling SchemeMethod = C.PACKING_METHOD_GAP_FILLING
	// MethodBestFitPatterns rounded the big squares, and found their patterns by best fit.
	MethodBestFitPatterns SchemeMethod = C.PACKING_METHOD_BEST_FIT_PATTERNS
	// MethodIntegerProgram rounded the big squares, and chose their patterns by the integer program.
	MethodIntegerProgram SchemeMethod = C.PACKING_METHOD_INTEGER_PROGRAM
)

// String returns the word that the command's JSON has, such as "gap_filling".
func (method SchemeMethod) String() string {
	return word(uint32(method), "none", "gap_filling", "best_fit_patterns", "integer_program")
}

// Pack packs all items at once, by any spec, online or offline. If ctx ends first, it stops soon and
// returns ctx.Err(); [Solve] returns the best solution so far instead.
func Pack(ctx context.Context, spec *Spec, bin Bin, items []Item, options *Options) (*Packing, error) {
	var progress func(float64)
	if options != nil {
		progress = options.Progress
	}
	rawOptions := options.raw()

	placements := make([]Placement, len(items))
	var result C.packing_result
	pack := func(spec *C.packing_spec) error {
		var failure *C.packing_error
		status := C.packing_pack(spec, bin.raw(), C.size_t(len(bin)), rawItems(items), C.size_t(len(items)),
			&rawOptions, rawPlacements(placements), &result, &failure)
		if status == C.PACKING_ERROR_CANCELLED {
			C.packing_error_free(failure)
			return ctx.Err()
		}
		return takeError(failure)
	}
	var err error
	watch(ctx, progress, &rawOptions.progress, &rawOptions.progress_data, func() { err = spec.fields().handle.share(pack) })
	if err != nil {
		return nil, err
	}
	packing := &Packing{Placements: placements, Summary: newSummary(&result.summary), Optimal: result.optimal != 0}
	if result.has_scheme != 0 {
		packing.Scheme = &SchemeReport{
			Epsilon:   float64(result.epsilon),
			Delta:     float64(result.delta),
			Groups:    uint64(result.groups),
			Certified: result.certified != 0,
			Method:    SchemeMethod(result.method),
		}
	}
	return packing, nil
}

// LowerBound returns a cost that no packing of the items into the spec's bins can beat.
func LowerBound(spec *Spec, bin Bin, items []Item, options *Options) (float64, error) {
	var bound C.double
	err := spec.fields().handle.share(func(spec *C.packing_spec) error {
		var failure *C.packing_error
		rawOptions := options.raw()
		C.packing_lower_bound(spec, bin.raw(), C.size_t(len(bin)), rawItems(items), C.size_t(len(items)),
			&rawOptions, &bound, &failure)
		return takeError(failure)
	})
	return float64(bound), err
}

// Verify checks that the placements pack the items, one for one. A fault is an [ErrInvalidPacking].
func Verify(bin Bin, items []Item, placements []Placement, rules *Rules) error {
	return verify(bin, items, placements, rules)
}

// VerifyUpright is [Verify] for upright items.
func VerifyUpright(bin Bin, items []UprightItem, placements []Placement, rules *Rules) error {
	return verify(bin, items, placements, rules)
}

func verify[I Item | UprightItem](bin Bin, items []I, placements []Placement, rules *Rules) error {
	if rules == nil {
		rules = &Rules{}
	}
	if rules.Stages != 0 || rules.FirstCut != 0 || rules.Support != 0 || rules.SkipUnfit || len(rules.MinOffcut) > 0 ||
		rules.Balance != 0 || rules.Clearance != 0 {
		return newError(ErrUnsupported, "Stages, FirstCut, Support, SkipUnfit, MinOffcut, Balance and Clearance need VerifySolution")
	}
	if len(items) != len(placements) {
		return newError(ErrInvalidPacking, fmt.Sprintf("there are %d items, but %d placements", len(items), len(placements)))
	}
	var shortBin *C.uint32_t
	if len(rules.ShortBin) > 0 {
		if len(rules.ShortBin) != len(bin) {
			return newError(ErrInvalidArgument, "the short bin must have as many sides as the bin")
		}
		shortBin = rules.ShortBin.raw()
	}
	var checks C.uint32_t
	if rules.Guillotine {
		checks = C.PACKING_CHECK_GUILLOTINE
	}
	var failure *C.packing_error
	options := (&Options{Padding: rules.Padding, Margin: rules.Margin, Align: rules.Align, UpAxis: rules.UpAxis}).raw()
	C.packing_verify(bin.raw(), shortBin, C.size_t(len(bin)), rawItems(items), rawPlacements(placements),
		C.size_t(len(items)), &options, checks, &failure)
	return takeError(failure)
}
