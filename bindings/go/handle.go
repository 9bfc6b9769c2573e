package packing

import (
	"runtime"
	"sync"
)

// handle owns a C pointer. Every use holds its lock, which keeps the pointer from being freed, by close
// or by the cleanup, until the use has ended. Copies of a Spec or a Packer share one handle.
type handle[T any] struct {
	lock    sync.RWMutex
	pointer *T
	free    func(*T)
	cleanup runtime.Cleanup
}

func newHandle[T any](pointer *T, free func(*T)) *handle[T] {
	owner := &handle[T]{pointer: pointer, free: free}
	owner.cleanup = runtime.AddCleanup(owner, free, pointer)
	return owner
}

// share runs body beside other readers.
func (owner *handle[T]) share(body func(*T) error) error {
	if owner == nil {
		return ErrClosed
	}
	owner.lock.RLock()
	defer owner.lock.RUnlock()
	return owner.run(body)
}

// use runs body alone.
func (owner *handle[T]) use(body func(*T) error) error {
	if owner == nil {
		return ErrClosed
	}
	owner.lock.Lock()
	defer owner.lock.Unlock()
	return owner.run(body)
}

func (owner *handle[T]) run(body func(*T) error) error {
	if owner.pointer == nil {
		return ErrClosed
	}
	return body(owner.pointer)
}

func (owner *handle[T]) close() {
	// The only error is that it is closed already.
	_ = owner.use(func(pointer *T) error {
		owner.cleanup.Stop()
		owner.free(pointer)
		owner.pointer = nil
		return nil
	})
}
