//! Whether two paths are one file, however they are spelled.

use std::fs::{self, Metadata};
use std::path::{Path, PathBuf};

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
        if path == Path::new("-") || path.exists() {
            return Self::of_existing(if path == Path::new("-") { Path::new("/dev/stdout") } else { path });
        }
        let target = links(path).last()?;
        Some(Self::Path(folder_of(&target).canonicalize().ok()?.join(target.file_name()?)))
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

/// The path, and then each that a symbolic link leads to.
pub(super) fn links(path: &Path) -> impl Iterator<Item = PathBuf> {
    let next = |link: &PathBuf| Some(folder_of(link).join(fs::read_link(link).ok()?));
    std::iter::successors(Some(path.to_path_buf()), next).take(MAX_LINKS + 1)
}

pub(super) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}
