package packing

// #include <packing.h>
import "C"

// Analysis is what a spec guarantees: cost <= Ratio * OPT + Additive on every input, under its
// Conditions. Figures are exact rationals rounded up, and NaN where nothing is proved.
type Analysis struct {
	Dimensions      int
	Ratio, Additive float64
	// BaseRatio is the limit of Ratio as the spec's class_step goes to 0.
	BaseRatio float64
	// BaseRatioExact is BaseRatio as "p/q", or empty.
	BaseRatioExact string
	// SquaresRatio is a better ratio for square items in a square bin.
	SquaresRatio float64
	// SingleRunRatio holds whatever the seed of a spec that tosses a coin. Exactly when it is not NaN,
	// Ratio holds only in expectation.
	SingleRunRatio float64
	// CutShort is whether a search ran out of work. The bound is then valid, but may be loose.
	CutShort bool
	// Conditions say what holds and when, or why nothing does.
	Conditions []string
	// WorstBins has a line for each weighting of the proof, with the heaviest bin under it.
	WorstBins []string
	// Text and JSON are the reports of the command `packing analyze`.
	Text, JSON string

	_ struct{}
}

// OnlineBounds are ratios that no online algorithm for squares or cubes can beat.
type OnlineBounds struct {
	// BoundedSpace is for algorithms that keep a bounded number of bins open, and UnboundedSpace for all.
	BoundedSpace, UnboundedSpace float64
	// The same, as "p/q".
	BoundedSpaceExact, UnboundedSpaceExact string

	_ struct{}
}

// Analyze proves a spec's guarantee. dimensions picks among those that the spec packs in; 0 means the
// only one, or 2 where there are several.
func Analyze(spec *Spec, dimensions int) (*Analysis, error) {
	if dimensions < 0 {
		return nil, newError(ErrInvalidArgument, "the number of dimensions is negative")
	}
	var raw *C.packing_analysis
	err := spec.fields().handle.share(func(spec *C.packing_spec) error {
		var failure *C.packing_error
		C.packing_analysis_new(spec, C.size_t(dimensions), &raw, &failure)
		return takeError(failure)
	})
	if err != nil {
		return nil, err
	}
	defer C.packing_analysis_free(raw)
	return &Analysis{
		Dimensions:     int(C.packing_analysis_dimensions(raw)),
		Ratio:          float64(C.packing_analysis_ratio(raw)),
		Additive:       float64(C.packing_analysis_additive(raw)),
		BaseRatio:      float64(C.packing_analysis_base_ratio(raw)),
		BaseRatioExact: C.GoString(C.packing_analysis_base_ratio_exact(raw)),
		SquaresRatio:   float64(C.packing_analysis_squares_ratio(raw)),
		SingleRunRatio: float64(C.packing_analysis_single_run_ratio(raw)),
		CutShort:       bool(C.packing_analysis_is_cut_short(raw)),
		Conditions:     lines(func(index C.size_t) *C.char { return C.packing_analysis_condition(raw, index) }),
		WorstBins:      lines(func(index C.size_t) *C.char { return C.packing_analysis_worst_bin(raw, index) }),
		Text:           C.GoString(C.packing_analysis_text(raw)),
		JSON:           C.GoString(C.packing_analysis_json(raw)),
	}, nil
}

// ComputeOnlineBounds returns the bounds that Liang's sequence gives with this many phases.
func ComputeOnlineBounds(dimensions, phases int) (*OnlineBounds, error) {
	if dimensions < 0 || phases < 0 {
		return nil, newError(ErrInvalidArgument, "the number of dimensions or of phases is negative")
	}
	var raw *C.packing_online_bounds
	var failure *C.packing_error
	C.packing_online_bounds_new(C.size_t(dimensions), C.size_t(phases), &raw, &failure)
	if err := takeError(failure); err != nil {
		return nil, err
	}
	defer C.packing_online_bounds_free(raw)
	return &OnlineBounds{
		BoundedSpace:        float64(C.packing_online_bounds_bounded_space(raw)),
		UnboundedSpace:      float64(C.packing_online_bounds_unbounded_space(raw)),
		BoundedSpaceExact:   C.GoString(C.packing_online_bounds_bounded_space_exact(raw)),
		UnboundedSpaceExact: C.GoString(C.packing_online_bounds_unbounded_space_exact(raw)),
	}, nil
}
