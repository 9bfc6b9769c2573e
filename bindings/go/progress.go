package packing

import "C"

import (
	"context"
	"runtime/cgo"
	"unsafe"
)

// watcher follows one run of Pack.
type watcher struct {
	ctx      context.Context
	progress func(done float64)
	// panicked holds a panic of progress until the library has returned: it must not unwind through C.
	panicked any
}

//export libpackingReportProgress
func libpackingReportProgress(data unsafe.Pointer, done C.double) (cancel C.int) {
	run := (*cgo.Handle)(data).Value().(*watcher)
	defer func() {
		if run.panicked = recover(); run.panicked != nil {
			cancel = 1
		}
	}()
	if run.progress != nil {
		run.progress(float64(done))
	}
	if run.ctx.Err() != nil {
		return 1
	}
	return 0
}

// cause returns why the run was cancelled, or panics again.
func (run *watcher) cause() error {
	if run.panicked != nil {
		panic(run.panicked)
	}
	return run.ctx.Err()
}
