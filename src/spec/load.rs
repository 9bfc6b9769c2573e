//! Where a spec's text comes from: a name, a file or a string.

use std::borrow::Cow;
use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::sync::{Arc, OnceLock};

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::best_fit::{BestFit, Splits};
use super::document::Source;
use super::guard::{Guaranteed, Guard, Level};
use super::index::{DEFAULT, HEADINGS, position};
use super::method::Method;
use super::model::Product;
use super::{Spec, packers};
use crate::error::{Error, ErrorKind, Result};

const MAX_BYTES: usize = 1 << 20;

/// The file of `specs/` that has the same place in [`HEADINGS`].
struct Shipped {
    text: &'static str,
    /// Makes what the text says without parsing it. `build.rs` writes this for the specs around best fit.
    compiled: Option<fn() -> Spec>,
}

const SHIPPED: &[Shipped] = include!(concat!(env!("OUT_DIR"), "/shipped_specs.rs"));
/// Each shipped spec that has been used. It is the library's only global state.
static LOADED: [OnceLock<Result<Spec>>; SHIPPED.len()] = [const { OnceLock::new() }; SHIPPED.len()];

impl Spec {
    /// The names of the specs compiled into the library, in alphabetical order.
    pub fn names() -> impl Iterator<Item = &'static str> {
        HEADINGS.iter().map(|heading| heading.name)
    }

    /// A spec compiled into the library, such as `"dense"` or `"strange_harmonic"`.
    pub fn from_name(name: &str) -> Result<Self> {
        let index = position(name)?;
        let (name, Shipped { text, compiled }) = (HEADINGS[index].name, &SHIPPED[index]);
        let make = || compiled.map_or_else(|| parse(name, text), |make| Ok(make()));
        LOADED[index].get_or_init(|| make().map(|spec| spec.with_source(Some(name), (*text).into()))).clone()
    }

    /// Reads a spec file, in UTF-8, UTF-16 or Windows-1252.
    pub fn from_file(path: impl AsRef<Path>) -> Result<Self> {
        let name: String = path.as_ref().display().to_string();
        let mut bytes: Vec<u8> = Vec::new();
        File::open(path)
            .and_then(|file| file.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes))
            .map_err(|cause| Error::new(ErrorKind::Io, format!("cannot read the spec {name}: {cause}")))?;
        Self::from_bytes(&name, &bytes)
    }

    /// Reads a spec from its text.
    pub fn from_toml(text: &str) -> Result<Self> {
        // Not by `from_bytes`, whose code pages would be linked into every program that reads a job.
        check_size("spec", text.as_bytes())?;
        Self::from_text("spec", text.strip_prefix('\u{feff}').unwrap_or(text))
    }

    /// `name` stands for the file in errors.
    pub(crate) fn from_bytes(name: &str, bytes: &[u8]) -> Result<Self> {
        check_size(name, bytes)?;
        let (text, encoding) = decode(bytes);
        Self::from_text(name, &text).map_err(|error| {
            // In some code pages a byte of a letter reads as a quote or a backslash.
            if encoding == WINDOWS_1252 && error.message().contains("not valid TOML") {
                return Error::new(
                    error.kind(),
                    format!("{error} (the file is not UTF-8, and was read as Windows-1252)"),
                );
            }
            error
        })
    }

    fn from_text(name: &str, text: &str) -> Result<Self> {
        parse(name, text).map(|spec| spec.with_source(None, text.to_string().into()))
    }

    /// The text of a shipped spec.
    #[cfg(feature = "cli")]
    pub(crate) fn shipped_text(name: &str) -> Result<&'static str> {
        Ok(SHIPPED[position(name)?].text)
    }
}

impl Default for Spec {
    fn default() -> Self {
        Self::from_name(DEFAULT).expect("the default spec is compiled in, and tests read it")
    }
}

fn check_size(name: &str, bytes: &[u8]) -> Result<()> {
    if bytes.len() > MAX_BYTES {
        return Err(Error::new(ErrorKind::Limit, format!("{name}: a spec is limited to {MAX_BYTES} bytes")));
    }
    Ok(())
}

fn parse(name: &str, text: &str) -> Result<Spec> {
    // TOML refuses a lone carriage return, the end-of-file mark of old Windows tools, and the no-break
    // spaces of text copied from a web page.
    let text = text.trim_end_matches('\u{1a}').replace("\r\n", "\n").replace('\r', "\n").replace('\u{a0}', " ");
    let shipped = |name: &str| Ok(Spec::from_name(name)?.method().clone());
    packers::read(Source { name, text: &text }, shipped).map(|(description, method)| Spec::new(description, method))
}

fn shipped_product(name: &str) -> Arc<Product> {
    match Spec::from_name(name).as_ref().map(Spec::method) {
        Ok(Method::Product(product)) => product.clone(),
        _ => unreachable!("build.rs has found {name} to be a product, and tests read it"),
    }
}

/// Keys and numbers are ASCII, so a wrong guess at a code page can change only comments and names.
fn decode(bytes: &[u8]) -> (Cow<'_, str>, &'static Encoding) {
    let unmarked: &'static Encoding = match bytes {
        [0, 1..=255, ..] => UTF_16BE,
        [1..=255, 0, ..] => UTF_16LE,
        _ if std::str::from_utf8(bytes).is_ok() => encoding_rs::UTF_8,
        _ => WINDOWS_1252,
    };
    // A byte-order mark overrides the guess, and is dropped.
    let (text, encoding, _) = unmarked.decode(bytes);
    (text, encoding)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_is_compiled_is_what_the_text_says() {
        let mut names = Vec::new();
        for (heading, Shipped { text, compiled }) in HEADINGS.iter().zip(SHIPPED) {
            let read = parse(heading.name, text).unwrap();
            assert_eq!((heading.description, heading.atlas_splits), (read.description(), read.method().atlas_splits()));
            if let Some(make) = compiled {
                assert!(format!("{:?}", make()) == format!("{read:?}"), "{}", heading.name);
                names.push(heading.name);
            }
        }
        assert!(["atlas", "atlas_fast", "dense"].iter().all(|name| names.contains(name)), "{names:?}");
    }
}
