//! Handles that calls change, and that a panic may therefore leave half changed.

use super::boundary::{exclusive, guard, input};
use super::status::{packing_error, packing_status};
use crate::error::{Error, ErrorKind, Result};

/// Set during a call, and so left set by a panic, after which the handle cannot be trusted.
#[derive(Default)]
pub(super) struct Broken(bool);

pub(super) trait Mutable {
    /// The name of its argument.
    const NAME: &str;

    fn is_broken(&self) -> &Broken;

    fn broken(&mut self) -> &mut Broken;
}

#[inline(always)]
pub(super) fn check<H: Mutable>(handle: &H) -> Result<()> {
    if handle.is_broken().0 {
        return Err(Error::new(ErrorKind::Internal, format!("an earlier call on this {} met a bug; free it", H::NAME)));
    }
    Ok(())
}

/// Runs the body of an export that changes the handle.
#[inline(always)]
pub(super) unsafe fn change<H: Mutable>(
    handle: *mut H,
    error: *mut *mut packing_error,
    body: impl FnOnce(&mut H) -> Result<()>,
) -> packing_status {
    unsafe {
        guard(error, || {
            let handle = exclusive(handle, H::NAME)?;
            check(handle)?;
            handle.broken().0 = true;
            let outcome = body(handle);
            handle.broken().0 = false;
            outcome
        })
    }
}

/// Runs the body of an export that only reads it.
pub(super) unsafe fn inspect<H: Mutable>(
    handle: *const H,
    error: *mut *mut packing_error,
    body: impl FnOnce(&H) -> Result<()>,
) -> packing_status {
    unsafe {
        guard(error, || {
            let handle = input(handle, H::NAME)?;
            check(handle).and_then(|()| body(handle))
        })
    }
}
