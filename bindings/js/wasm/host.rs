//! How every module talks with `src/host.ts`. Arguments are numbers, and bytes that the host has put into a buffer.
//! A call answers with numbers or with bytes, or it reports an error, which the host throws once the call has returned.

#![allow(dead_code, reason = "each module uses a part")]

#[link(wasm_import_module = "host")]
unsafe extern "C" {
    safe fn bytes(start: *const u8, length: usize);
    /// `item` is -1 if there is none.
    safe fn error(kind: *const u8, kind_length: usize, item: f64, message: *const u8, length: usize);
}

/// The numbers of the last answer. Whole ones are exact, as none reaches 2⁵³.
static mut NUMBERS: [f64; 16] = [0.0; 16];

#[unsafe(no_mangle)]
extern "C" fn numbers() -> *const f64 {
    (&raw const NUMBERS).cast()
}

/// Room for an argument, which belongs to the call that is given it. Null if there is no memory.
#[unsafe(no_mangle)]
extern "C" fn buffer_new(length: usize) -> Option<Box<Buffer>> {
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(length).ok()?;
    bytes.resize(length, 0);
    Some(Box::new(Buffer(bytes)))
}

#[unsafe(no_mangle)]
extern "C" fn buffer_start(buffer: &mut Buffer) -> *mut u8 {
    buffer.0.as_mut_ptr()
}

pub struct Buffer(pub Vec<u8>);

impl Buffer {
    pub fn text(&self) -> &str {
        str::from_utf8(&self.0).unwrap_or_default()
    }
}

#[inline]
pub fn answer<const N: usize>(numbers: [f64; N]) {
    const { assert!(N <= 16) };
    // SAFETY: they fit, there is one thread, and no reference to the array is ever made.
    unsafe { (&raw mut NUMBERS).cast::<[f64; N]>().write(numbers) }
}

/// Answers with the bytes of a text, or of an array of numbers. The host copies them.
pub fn answer_all<T: Copy>(values: &[T]) {
    bytes(values.as_ptr().cast(), size_of_val(values));
}

/// The fields of a `PackingError`.
pub struct Failure {
    pub kind: &'static str,
    pub item: Option<usize>,
    pub message: String,
}

/// The value, or else nothing, and the host will throw.
#[inline]
pub fn told<T>(outcome: Result<T, impl Into<Failure>>) -> Option<T> {
    outcome.map_err(|error| fail(error.into())).ok()
}

#[cold]
pub fn fail(Failure { kind, item, message }: Failure) {
    error(kind.as_ptr(), kind.len(), item.map_or(-1.0, |item| item as f64), message.as_ptr(), message.len());
}
