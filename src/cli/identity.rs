//! Whether two paths are one file, however they are spelled.

use std::fs::{self, Metadata};
use std::path::{Component, Path, PathBuf, Prefix};

/// As many symbolic links as Linux follows.
const MAX_LINKS: usize = 40;

/// A regular file. Devices and pipes have none, since any number of outputs may go to one.
#[derive(PartialEq, Eq)]
pub(super) enum Identity {
    /// Its device and its number there.
    #[cfg(unix)]
    Node(u64, u64),
    Path(PathBuf),
}

impl Identity {
    /// `-` is standard input.
    pub(super) fn of_input(path: &Path) -> Option<Self> {
        Self::of_existing(if path == Path::new("-") { Path::new("/dev/stdin") } else { path })
    }

    /// `-` is standard output. A file that is not there yet is known by the place that it will have.
    pub(super) fn of_output(path: &Path) -> Option<Self> {
        if is_windows_device(path) {
            return None;
        }
        if path == Path::new("-") || path.exists() {
            return Self::of_existing(if path == Path::new("-") { Path::new("/dev/stdout") } else { path });
        }
        let target = links(path).last()?;
        let mut name = target.file_name()?.to_owned();
        // Their usual file systems ignore case.
        if cfg!(any(windows, target_os = "macos")) {
            name = name.to_string_lossy().to_lowercase().into();
        }
        Some(Self::Path(folder_of(&target).canonicalize().ok()?.join(name)))
    }

    fn of_existing(path: &Path) -> Option<Self> {
        let file = fs::metadata(path).ok().filter(Metadata::is_file);
        #[cfg(unix)]
        return file.map(|file| {
            use std::os::unix::fs::MetadataExt;
            Self::Node(file.dev(), file.ino())
        });
        #[cfg(not(unix))]
        file.and(path.canonicalize().ok()).map(Self::Path)
    }
}

/// Such as `NUL`, `CON` or a named pipe, which have no metadata. A drive is no such device.
pub(super) fn is_windows_device(path: &Path) -> bool {
    let Ok(path) = std::path::absolute(path) else { return false };
    let Some(Component::Prefix(prefix)) = path.components().next() else { return false };
    matches!(prefix.kind(), Prefix::DeviceNS(name) if !name.as_encoded_bytes().ends_with(b":"))
}

/// The path, and then each that a symbolic link leads to.
pub(super) fn links(path: &Path) -> impl Iterator<Item = PathBuf> {
    let next = |link: &PathBuf| Some(folder_of(link).join(fs::read_link(link).ok()?));
    std::iter::successors(Some(path.to_path_buf()), next).take(MAX_LINKS + 1)
}

pub(super) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}
