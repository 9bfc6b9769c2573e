//! What every export does at the boundary: check pointers, catch panics, and report errors.
//!
//! Each function here trusts one thing about a pointer that passes its checks: that it points to live
//! memory of the stated type and length, as the header demands of the caller.

use std::any::Any;
use std::ffi::CStr;
use std::mem::MaybeUninit;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::ptr;

use libc::c_char;

use super::status::{PACKING_OK, packing_error, packing_status, status_of};
use crate::error::{Error, ErrorKind, Result};

/// Runs the body of an export, and turns its outcome into a status and an error.
#[inline(always)]
pub(super) unsafe fn guard(error: *mut *mut packing_error, body: impl FnOnce() -> Result<()>) -> packing_status {
    let failure: Error = match catch_unwind(AssertUnwindSafe(body)) {
        Ok(Ok(())) => {
            if is_usable(error) {
                unsafe { error.write(ptr::null_mut()) };
            }
            return PACKING_OK;
        }
        Ok(Err(failure)) => failure,
        Err(payload) => panicked(payload),
    };
    unsafe { report(error, &failure) }
}

/// Runs the body of an export that has no status. It gives `fallback` if the handle is NULL.
pub(super) unsafe fn read<H, T>(handle: *const H, fallback: T, body: impl FnOnce(&H) -> T) -> T {
    let Ok(handle) = (unsafe { input(handle, "handle") }) else { return fallback };
    catch_unwind(AssertUnwindSafe(|| body(handle))).unwrap_or(fallback)
}

/// Runs the body of a constructor. The handle is NULL unless it succeeds.
pub(super) unsafe fn create<H>(
    handle: *mut *mut H,
    name: &str,
    error: *mut *mut packing_error,
    body: impl FnOnce() -> Result<H>,
) -> packing_status {
    unsafe {
        guard(error, || {
            let handle: &mut *mut H = output(handle, name)?.write(ptr::null_mut());
            *handle = Box::into_raw(Box::new(body()?));
            Ok(())
        })
    }
}

pub(super) unsafe fn free<H>(handle: *mut H) {
    if is_usable(handle) {
        // There is nobody to tell of a panic, and leaking the rest is safe.
        let _ = catch_unwind(AssertUnwindSafe(|| drop(unsafe { Box::from_raw(handle) })));
    }
}

#[cold]
fn panicked(payload: Box<dyn Any + Send>) -> Error {
    let text = payload.downcast_ref::<String>().map(String::as_str).or(payload.downcast_ref().copied());
    Error::new(ErrorKind::Internal, format!("a bug in libpacking: {}", text.unwrap_or("it panicked")))
}

#[cold]
unsafe fn report(error: *mut *mut packing_error, failure: &Error) -> packing_status {
    if is_usable(error) {
        unsafe { error.write(Box::into_raw(Box::new(packing_error::new(failure)))) };
    }
    status_of(failure.kind())
}

#[inline(always)]
fn is_usable<T>(pointer: *const T) -> bool {
    !pointer.is_null() && pointer.is_aligned()
}

#[inline(always)]
fn check<T>(pointer: *const T, name: &str) -> Result<()> {
    if is_usable(pointer) { Ok(()) } else { Err(bad_pointer(name, pointer.is_null())) }
}

#[cold]
fn bad_pointer(name: &str, is_null: bool) -> Error {
    invalid(format!("`{name}` is {}", if is_null { "NULL" } else { "misaligned" }))
}

pub(super) fn invalid(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::InvalidArgument, message)
}

#[inline(always)]
pub(super) unsafe fn input<'a, T>(pointer: *const T, name: &str) -> Result<&'a T> {
    check(pointer, name).map(|()| unsafe { &*pointer })
}

#[inline(always)]
pub(super) unsafe fn exclusive<'a, T>(pointer: *mut T, name: &str) -> Result<&'a mut T> {
    check(pointer, name).map(|()| unsafe { &mut *pointer })
}

#[inline(always)]
pub(super) unsafe fn output<'a, T>(pointer: *mut T, name: &str) -> Result<&'a mut MaybeUninit<T>> {
    unsafe { exclusive(pointer.cast(), name) }
}

/// An output that the caller may decline by passing NULL.
pub(super) unsafe fn optional_output<'a, T>(pointer: *mut T, name: &str) -> Result<Option<&'a mut MaybeUninit<T>>> {
    if pointer.is_null() { Ok(None) } else { unsafe { output(pointer, name) }.map(Some) }
}

fn check_array<T>(pointer: *const T, length: usize, name: &str) -> Result<()> {
    if length > isize::MAX as usize / size_of::<T>() {
        return Err(invalid(format!("`{name}` cannot have {length} elements")));
    }
    check(pointer, name)
}

pub(super) unsafe fn array<'a, T>(pointer: *const T, length: usize, name: &str) -> Result<&'a [T]> {
    if length == 0 {
        return Ok(&[]);
    }
    check_array(pointer, length, name).map(|()| unsafe { std::slice::from_raw_parts(pointer, length) })
}

pub(super) unsafe fn output_array<'a, T>(
    pointer: *mut T,
    length: usize,
    name: &str,
) -> Result<&'a mut [MaybeUninit<T>]> {
    if length == 0 {
        return Ok(&mut []);
    }
    check_array(pointer, length, name).map(|()| unsafe { std::slice::from_raw_parts_mut(pointer.cast(), length) })
}

/// The element at an index that the caller gave.
pub(super) fn element<'a, T>(list: &'a [T], index: usize, noun: &str) -> Result<&'a T> {
    list.get(index).ok_or_else(|| invalid(format!("there is no {noun} {index}: the count is {}", list.len())))
}

pub(super) unsafe fn string<'a>(pointer: *const c_char, name: &str) -> Result<&'a CStr> {
    check(pointer, name).map(|()| unsafe { CStr::from_ptr(pointer) })
}

/// Text of `length` bytes.
pub(super) unsafe fn utf8<'a>(pointer: *const c_char, length: usize, name: &str) -> Result<&'a str> {
    let bytes = unsafe { array(pointer.cast(), length, name) }?;
    str::from_utf8(bytes).map_err(|flaw| invalid(format!("`{name}` is not UTF-8 from byte {} on", flaw.valid_up_to())))
}
