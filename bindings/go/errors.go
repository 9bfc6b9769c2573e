package packing

// #include <packing.h>
import "C"

import "errors"

// The kinds of failure, for [errors.Is]. A cancelled [Pack] returns its context's error instead.
var (
	ErrInvalidArgument error = errors.New("packing: invalid argument")
	ErrInvalidSpec     error = errors.New("packing: invalid spec")
	ErrInvalidItem     error = errors.New("packing: invalid item")
	ErrUnsupported     error = errors.New("packing: unsupported")
	ErrIO              error = errors.New("packing: cannot read a file")
	ErrLimit           error = errors.New("packing: past a limit")
	ErrOutOfMemory     error = errors.New("packing: out of memory")
	ErrInvalidPacking  error = errors.New("packing: invalid packing")
	// ErrInternal is a bug in the library. A Packer or an Atlas that meets one refuses all further work.
	ErrInternal error = errors.New("packing: internal error")
	// ErrClosed is the use of a Job, a Plan, a Spec, a Packer or an Atlas that is closed, nil, or not made by this package.
	ErrClosed error = errors.New("packing: use after Close")
	// ErrFull is an Atlas's answer that it has no room. It is returned as it is, and nothing has changed.
	ErrFull error = errors.New("packing: the atlas is full")
)

var kinds map[C.packing_status]error = map[C.packing_status]error{
	C.PACKING_ERROR_INVALID_ARGUMENT: ErrInvalidArgument,
	C.PACKING_ERROR_INVALID_SPEC:     ErrInvalidSpec,
	C.PACKING_ERROR_INVALID_ITEM:     ErrInvalidItem,
	C.PACKING_ERROR_UNSUPPORTED:      ErrUnsupported,
	C.PACKING_ERROR_IO:               ErrIO,
	C.PACKING_ERROR_LIMIT:            ErrLimit,
	C.PACKING_ERROR_OUT_OF_MEMORY:    ErrOutOfMemory,
	C.PACKING_ERROR_INVALID_PACKING:  ErrInvalidPacking,
	C.PACKING_ERROR_INTERNAL:         ErrInternal,
}

// Error is a failure reported by the library. It wraps one of the Err variables.
type Error struct {
	// Message names the cause.
	Message string
	// Item is the index of the item at fault in the slice given to the call, or -1.
	Item int
	kind error
}

func (err *Error) Error() string { return "packing: " + err.Message }

// Unwrap returns the kind of failure.
func (err *Error) Unwrap() error { return err.kind }

// takeError converts and frees what a call left in its last argument, which is nil after a success.
func takeError(raw *C.packing_error) error {
	if raw == nil {
		return nil
	}
	defer C.packing_error_free(raw)
	return &Error{
		Message: C.GoString(C.packing_error_message(raw)),
		Item:    int(C.packing_error_item(raw)), // PACKING_NO_ITEM becomes -1.
		kind:    kinds[C.packing_error_status(raw)],
	}
}

func newError(kind error, message string) error {
	return &Error{Message: message, Item: -1, kind: kind}
}
