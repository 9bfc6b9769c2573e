package packing

// #include <packing.h>
import "C"

import (
	"context"
	"encoding/json"
	"unsafe"
)

// Job is a whole job in the user's own names and units, with decimals: its items, its stock, its rules and its
// spec. It is read from a document, which [JobSchema] describes. It never changes, and goroutines may share it.
type Job struct {
	handle *sharedHandle[*C.packing_job]
}

// JobSchema returns the JSON Schema of the document.
func JobSchema() string { return C.GoString(C.packing_job_schema()) }

// JobFromJSON reads and checks a job. An error names the field, and [Error.Item] is the index of the item at
// fault, if one is.
func JobFromJSON(text []byte) (*Job, error) {
	var raw *C.packing_job
	var failure *C.packing_error
	C.packing_job_new_from_json(rawText(text), C.size_t(len(text)), &raw, &failure)
	return newJob(raw, failure)
}

// JobFromTOML is the same for TOML.
func JobFromTOML(text []byte) (*Job, error) {
	var raw *C.packing_job
	var failure *C.packing_error
	C.packing_job_new_from_toml(rawText(text), C.size_t(len(text)), &raw, &failure)
	return newJob(raw, failure)
}

// NewJob is the same for a map or a struct that [json.Marshal] turns into the document.
func NewJob(document any) (*Job, error) {
	text, err := json.Marshal(document)
	if err != nil {
		return nil, newError(ErrInvalidArgument, err.Error())
	}
	return JobFromJSON(text)
}

func newJob(raw *C.packing_job, failure *C.packing_error) (*Job, error) {
	if err := takeError(failure); err != nil {
		return nil, err
	}
	return &Job{newSharedHandle(raw, func(raw *C.packing_job) { C.packing_job_free(raw) })}, nil
}

// Solve finds a plan. What limits leave at their default, or all if they are nil, is the job's own.
//
// If ctx ends first, it soon returns the best plan so far and no error; its Stop is then [StopCancelled]. It
// also succeeds if the stock runs out: look at [PlanTotals.LeftOut].
func (job *Job) Solve(ctx context.Context, limits *Limits) (*Plan, error) {
	var plan *Plan
	_, err := limits.search(ctx, func(rawLimits *C.packing_limits) (err error) {
		plan, err = job.plan(func(raw *C.packing_job, made **C.packing_plan, failure **C.packing_error) {
			C.packing_job_solve(raw, rawLimits, made, failure)
		})
		return err
	})
	return plan, err
}

// ReadPlan reads a plan in JSON or CSV, this library's or another tool's, and verifies it against the job. A
// fault is an [ErrInvalidPacking].
func (job *Job) ReadPlan(text []byte) (*Plan, error) {
	return job.plan(func(raw *C.packing_job, made **C.packing_plan, failure **C.packing_error) {
		C.packing_job_read_plan(raw, rawText(text), C.size_t(len(text)), made, failure)
	})
}

func (job *Job) plan(call func(*C.packing_job, **C.packing_plan, **C.packing_error)) (*Plan, error) {
	if job == nil {
		return nil, ErrClosed
	}
	var plan *Plan
	err := job.handle.share(func(raw *C.packing_job) error {
		var made *C.packing_plan
		var failure *C.packing_error
		if call(raw, &made, &failure); failure == nil {
			plan = newPlan(made)
		}
		return takeError(failure)
	})
	return plan, err
}

// Close frees the job, once the calls that use it have returned. It may be called again, and never fails.
func (job *Job) Close() error {
	if job != nil {
		job.handle.close()
	}
	return nil
}

func rawText(text []byte) *C.char { return (*C.char)(unsafe.Pointer(first(text))) }
