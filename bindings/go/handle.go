package packing

import (
	"runtime"
	"sync"
)

// handle owns a C pointer. Every use holds its lock, which keeps the pointer from being freed, by close
// or by the cleanup, until the use has ended. Copies of a Spec or a Packer share one handle.
type handle[P comparable] struct {
	lock    sync.RWMutex
	pointer P
	free    func(P)
	cleanup runtime.Cleanup
}

func newHandle[P comparable](pointer P, free func(P)) *handle[P] {
	owner := &handle[P]{pointer: pointer, free: free}
	owner.cleanup = runtime.AddCleanup(owner, free, pointer)
	return owner
}

// share runs body beside other readers.
func (owner *handle[P]) share(body func(P) error) error {
	if owner == nil {
		return ErrClosed
	}
	owner.lock.RLock()
	defer owner.lock.RUnlock()
	return owner.run(body)
}

// use runs body alone.
func (owner *handle[P]) use(body func(P) error) error {
	if owner == nil {
		return ErrClosed
	}
	owner.lock.Lock()
	defer owner.lock.Unlock()
	return owner.run(body)
}

func (owner *handle[P]) run(body func(P) error) error {
	var null P
	if owner.pointer == null {
		return ErrClosed
	}
	return body(owner.pointer)
}

func (owner *handle[P]) close() {
	// The only error is that it is closed already.
	_ = owner.use(func(pointer P) error {
		owner.cleanup.Stop()
		owner.free(pointer)
		owner.pointer = *new(P)
		return nil
	})
}
