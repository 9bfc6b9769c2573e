//! Specs.

use std::ffi::{CStr, CString};
use std::path::Path;
use std::ptr;
use std::sync::LazyLock;

use libc::{c_char, size_t};

use super::boundary::{array, create, free, read, string};
use super::status::{c_string, packing_error, packing_status};
use crate::error::Result;
use crate::spec::Spec;
use crate::spec::free_space::Splits;
use crate::spec::index::{DEFAULT, HEADINGS, Heading, position};

/// A packing algorithm, read from TOML and checked.
///
/// It never changes, and threads may share it. What is made from it may outlive it.
pub struct packing_spec {
    source: Source,
    description: CString,
}

enum Source {
    /// It is loaded by the calls that need it, so that a program with only an atlas links no reader.
    Shipped(&'static Heading),
    Read(Spec),
}

impl packing_spec {
    fn shipped(name: &str) -> Result<Self> {
        let heading: &Heading = &HEADINGS[position(name)?];
        Ok(Self { source: Source::Shipped(heading), description: c_string(heading.description) })
    }

    pub(super) fn spec(&self) -> Result<Spec> {
        match &self.source {
            Source::Shipped(heading) => Spec::from_name(heading.name),
            Source::Read(spec) => Ok(spec.clone()),
        }
    }

    pub(super) fn atlas_splits(&self) -> Option<Splits> {
        match &self.source {
            Source::Shipped(heading) => heading.atlas_splits,
            Source::Read(spec) => spec.method().atlas_splits(),
        }
    }
}

unsafe fn load(
    spec: *mut *mut packing_spec,
    error: *mut *mut packing_error,
    load: impl FnOnce() -> Result<Spec>,
) -> packing_status {
    let wrap = |spec: Spec| -> packing_spec {
        packing_spec { description: c_string(spec.description()), source: Source::Read(spec) }
    };
    unsafe { create(spec, "spec", error, || load().map(wrap)) }
}

/// Returns the name of the shipped spec at `index`, in alphabetical order, or NULL past the last. The
/// string is static.
#[unsafe(no_mangle)]
pub extern "C" fn packing_spec_name(index: size_t) -> *const c_char {
    static NAMES: LazyLock<Vec<CString>> = LazyLock::new(|| Spec::names().map(c_string).collect());
    NAMES.get(index).map_or(ptr::null(), |name| name.as_ptr())
}

/// Loads the default spec, "dense".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_spec_new(
    spec: *mut *mut packing_spec,
    error: *mut *mut packing_error,
) -> packing_status {
    unsafe { create(spec, "spec", error, || packing_spec::shipped(DEFAULT)) }
}

/// Loads a spec that is compiled into the library, such as "offline" or "strange_harmonic".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_spec_new_from_name(
    name: *const c_char,
    spec: *mut *mut packing_spec,
    error: *mut *mut packing_error,
) -> packing_status {
    unsafe { create(spec, "spec", error, || packing_spec::shipped(&string(name, "name")?.to_string_lossy())) }
}

/// Loads a spec file, in UTF-8, UTF-16 or Windows-1252. An error gives the line and the rule.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_spec_new_from_file(
    path: *const c_char,
    spec: *mut *mut packing_spec,
    error: *mut *mut packing_error,
) -> packing_status {
    unsafe { load(spec, error, || Spec::from_file(to_path(string(path, "path")?)?)) }
}

/// Loads a spec from `length` bytes of text, which need no NUL at their end.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_spec_new_from_toml(
    text: *const c_char,
    length: size_t,
    spec: *mut *mut packing_spec,
    error: *mut *mut packing_error,
) -> packing_status {
    unsafe { load(spec, error, || Spec::from_bytes("spec", array(text.cast(), length, "text")?)) }
}

/// Returns the spec's own description, or "" if it has none or is NULL. It lives as long as the spec.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_spec_description(spec: *const packing_spec) -> *const c_char {
    unsafe { read(spec, c"".as_ptr(), |spec| spec.description.as_ptr()) }
}

/// Returns whether the spec packs bins with this many sides; false for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_spec_has_dimensions(spec: *const packing_spec, dimensions: size_t) -> bool {
    unsafe { read(spec, false, |spec| spec.spec().is_ok_and(|spec| spec.dimensions().contains(&dimensions))) }
}

/// Returns whether the spec needs all items at once, and so cannot make a packer; false for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_spec_is_offline(spec: *const packing_spec) -> bool {
    unsafe { read(spec, false, |spec| spec.spec().is_ok_and(|spec| spec.is_offline())) }
}

/// Frees a spec.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_spec_free(spec: *mut packing_spec) {
    unsafe { free(spec) }
}

#[cfg(unix)]
fn to_path(path: &CStr) -> Result<&Path> {
    Ok(Path::new(<std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(path.to_bytes())))
}

#[cfg(not(unix))]
fn to_path(path: &CStr) -> Result<&Path> {
    path.to_str().map(Path::new).map_err(|_| super::boundary::invalid("`path` is not UTF-8"))
}
