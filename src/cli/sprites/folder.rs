//! The PNG files of a folder and of its subfolders.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use crate::cli::output::remark;
use crate::job::text::listed;

/// Of all kinds. Links can make a small tree list without end.
const MAX_ENTRIES: usize = 1_000_000;
/// The endings of images that a user may expect to be read.
const OTHER_IMAGES: [&str; 10] = ["avif", "bmp", "gif", "jpeg", "jpg", "svg", "tga", "tif", "tiff", "webp"];

pub(super) struct Source {
    /// Its path within the folder, with `/` on every system.
    pub(super) name: String,
    pub(super) path: PathBuf,
    /// Whether that leads to a regular file.
    pub(super) is_file: bool,
}

#[derive(Default)]
struct Walk {
    sources: Vec<Source>,
    other_images: Vec<String>,
    /// Each may stand for a folder of sprites.
    broken_links: Vec<String>,
    /// The folder that is being read, and those around it, without links.
    open: Vec<PathBuf>,
    entries: usize,
}

/// In the order of their names. Hidden files and folders are passed over.
pub(super) fn list(folder: &Path) -> Result<Vec<Source>> {
    let mut walk = Walk::default();
    walk.read(folder, Path::new(""))?;
    walk.sources.sort_unstable_by(|a, b| a.name.cmp(&b.name));
    walk.other_images.sort_unstable();
    walk.broken_links.sort_unstable();
    tell("skipped, because only PNG files are read", &walk.other_images);
    tell("skipped as links that lead nowhere", &walk.broken_links);
    Ok(walk.sources)
}

impl Walk {
    fn read(&mut self, folder: &Path, prefix: &Path) -> Result<()> {
        let failure = || format!("cannot read the folder {}", folder.display());
        let real = folder.canonicalize().with_context(failure)?;
        ensure!(!self.open.contains(&real), "{} is a link to a folder that it is in", folder.display());
        self.open.push(real);
        for entry in fs::read_dir(folder).with_context(failure)? {
            let (file, kind) = entry.and_then(|it| Ok((it.file_name(), it.file_type()?))).with_context(failure)?;
            self.entries += 1;
            ensure!(self.entries <= MAX_ENTRIES, "the folder passes the limit of {MAX_ENTRIES} files");
            if file.as_encoded_bytes().starts_with(b".") {
                continue;
            }
            let (path, within) = (folder.join(&file), prefix.join(&file));
            let ending = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
            let name = || within.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
            if !kind.is_file() && path.is_dir() {
                self.read(&path, &within)?;
            } else if ending == "png" {
                ensure!(within.to_str().is_some(), "{}: its name is not UTF-8", path.display());
                self.sources.push(Source { name: name(), is_file: kind.is_file() || path.is_file(), path });
            } else if OTHER_IMAGES.contains(&ending.as_str()) {
                self.other_images.push(name());
            } else if kind.is_symlink() && !path.exists() {
                self.broken_links.push(name());
            }
        }
        self.open.pop();
        Ok(())
    }
}

pub(super) fn tell(what: &str, names: &[impl AsRef<str>]) {
    if !names.is_empty() {
        remark(format!("{what}: {}", listed(names)));
    }
}
