//! Structs that begin with `struct_size`, so that later versions can add fields.

use std::ptr;

use super::boundary::{array, input, invalid};
use crate::error::{Error, ErrorKind, Result, with_room_for};

/// No version will have a larger struct, so a larger `struct_size` was never set.
const LARGEST_STRUCT: usize = 4096;

/// # Safety
///
/// The type begins with a `u32`, ends in no padding, and takes any bit pattern.
pub(super) unsafe trait Growable: Default {
    /// Its size when it was first released, which every version accepts.
    const FIRST_SIZE: usize;
    /// What a caller should start from.
    const INITIALISER: &str = "PACKING_INIT";
}

/// Makes structs growable. Each comes with the last field that it had when it was first released, which never changes.
macro_rules! first_released_up_to {
    ($($name:ident.$last:ident: $type:ty),* $(,)?) => {
        $(unsafe impl $crate::ffi::growable::Growable for $name {
            const FIRST_SIZE: usize = std::mem::offset_of!($name, $last) + size_of::<$type>();
        })*
    };
}
pub(super) use first_released_up_to;

unsafe fn stated_size<T: Growable>(pointer: *const T, name: &str) -> Result<usize> {
    let size = *unsafe { input(pointer.cast::<u32>(), name) }? as usize;
    if !(T::FIRST_SIZE..=LARGEST_STRUCT).contains(&size) {
        return Err(invalid(format!("{name}.struct_size is {size}; start from {}", T::INITIALISER)));
    }
    Ok(size)
}

/// The caller's struct, with 0 for the fields that it lacks.
pub(super) unsafe fn read_struct<T: Growable>(pointer: *const T, name: &str) -> Result<T> {
    let size = unsafe { stated_size(pointer, name) }?;
    let (mut known, shared) = (T::default(), size.min(size_of::<T>()));
    // SAFETY: the caller's struct has `size` bytes, and every bit pattern is a valid field.
    unsafe { ptr::copy_nonoverlapping(pointer.cast::<u8>(), ptr::from_mut(&mut known).cast(), shared) };
    let newer = unsafe { array(pointer.cast::<u8>().add(shared), size - shared, name) }?;
    if newer.iter().any(|&byte| byte != 0) { Err(too_new(name)) } else { Ok(known) }
}

/// The same, where NULL means the defaults.
pub(super) unsafe fn read_optional_struct<T: Growable>(pointer: *const T, name: &str) -> Result<T> {
    if pointer.is_null() { Ok(T::default()) } else { unsafe { read_struct(pointer, name) } }
}

/// Converts an array whose elements are as far apart as the first one's `struct_size` says.
pub(super) unsafe fn read_structs<T: Growable, U>(
    first: *const T,
    count: usize,
    name: &str,
    convert: impl Fn(T) -> Result<U>,
) -> Result<Vec<U>> {
    let stride = if count == 0 { 0 } else { unsafe { stated_size(first, name) }? };
    if count.saturating_mul(stride) > isize::MAX as usize {
        return Err(invalid(format!("`{name}` cannot have {count} elements")));
    }
    let read = |index: usize| unsafe {
        let element = first.byte_add(index * stride);
        match stated_size(element, name)? {
            size if size == stride => convert(read_struct(element, name)?),
            size => Err(invalid(format!("{name}.struct_size is {size}, but the first one's is {stride}"))),
        }
    };
    let mut converted = with_room_for(count)?;
    for index in 0..count {
        converted.push(read(index).map_err(|error| error.at_item(index))?);
    }
    Ok(converted)
}

/// Fills in the caller's struct, all but its `struct_size`. Fields that this version lacks become 0.
pub(super) unsafe fn write_struct<T: Growable>(pointer: *mut T, name: &str, value: T) -> Result<()> {
    const START: usize = size_of::<u32>();
    let size = unsafe { stated_size(pointer, name) }?;
    let (target, shared) = (pointer.cast::<u8>(), size.min(size_of::<T>()));
    // SAFETY: the caller's struct has `size` bytes.
    unsafe {
        ptr::copy_nonoverlapping(ptr::from_ref(&value).cast::<u8>().add(START), target.add(START), shared - START);
        target.add(shared).write_bytes(0, size - shared);
    }
    Ok(())
}

pub(super) fn too_new(name: &str) -> Error {
    let message = format!("`{name}` sets a flag or a field that this version of the library does not have");
    Error::new(ErrorKind::Unsupported, message)
}
