package packing

// #include <packing.h>
// extern int libpackingReportProgress(void *data, double done);
import "C"

import (
	"context"
	"runtime"
	"runtime/cgo"
	"unsafe"
)

// watcher is the callback of one C call.
type watcher struct {
	ctx context.Context
	// With a progress function, each report goes to the caller's goroutine, which answers whether to go on.
	reports chan float64
	answers chan bool
}

// watch makes a C call that has this callback and its data, and that ends early if ctx does.
//
// Neither a panic nor runtime.Goexit may unwind through C. So progress runs on the caller's goroutine while the
// call runs on another, and however progress ends, the call is cancelled and waited for.
func watch(ctx context.Context, progress func(float64), callback *C.packing_progress_fn, data *unsafe.Pointer, call func()) {
	run := &watcher{ctx: ctx}
	token := cgo.NewHandle(run)
	defer token.Delete()
	var pinner runtime.Pinner
	pinner.Pin(&token)
	defer pinner.Unpin()
	*callback, *data = C.packing_progress_fn(C.libpackingReportProgress), unsafe.Pointer(&token)
	if progress == nil {
		call()
		return
	}

	run.reports, run.answers = make(chan float64), make(chan bool)
	go func() {
		defer close(run.reports)
		call()
	}()
	defer func() {
		close(run.answers)
		for range run.reports {
		}
	}()
	for done := range run.reports {
		progress(done)
		run.answers <- true
	}
}

//export libpackingReportProgress
func libpackingReportProgress(data unsafe.Pointer, done C.double) C.int {
	run, goesOn := (*cgo.Handle)(data).Value().(*watcher), true
	if run.reports != nil {
		run.reports <- float64(done)
		goesOn = <-run.answers
	}
	if goesOn && run.ctx.Err() == nil {
		return 0
	}
	return 1
}
