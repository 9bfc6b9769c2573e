//! The files of a sheet: their names, what an earlier run left in them, and whether they may be replaced.

use std::fs::{self, File};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};

use super::arguments::MAX_PAGES;
use super::folder::Source;
use super::format::Format;
use super::png_file::PngFile;
use super::sheet::Page;
use super::{gdx, json};
use crate::cli::identity::Identity;
use crate::cli::output::{Output, remark};
use crate::job::document::MAX_JSON_BYTES;
use crate::job::memory::read_rest;

pub(super) struct Files {
    pub(super) format: Format,
    /// The data file that the user named.
    first: PathBuf,
    stem: String,
    /// What that says now, if it can be read.
    pub(super) earlier: Vec<Page>,
    /// The files that are read, and those that are already destinations.
    taken: Vec<Identity>,
}

impl Files {
    /// If it `needs_earlier`, a data file that is there and cannot be read is an error.
    pub(super) fn new(first: &Path, needs_earlier: bool) -> Result<Self> {
        let has_ending = |format: &Format| first.extension().is_some_and(|it| it.eq_ignore_ascii_case(format.ending()));
        let Some(format) = Format::ALL.into_iter().find(has_ending) else {
            bail!("{} must end in .json, for TexturePacker's format, or in .atlas, for libGDX's", first.display())
        };
        let stem = first.file_stem().and_then(|stem| stem.to_str());
        let stem = stem.with_context(|| format!("{}: its name is not UTF-8", first.display()))?.into();
        let mut files = Self { format, first: first.into(), stem, earlier: Vec::new(), taken: Vec::new() };
        if format == Format::Gdx {
            gdx::check_name(&files.image(0))?;
        }
        match read_pages(first, format) {
            Ok(pages) => files.earlier = pages,
            Err(_) if !needs_earlier => {}
            Err(_) if !first.exists() => remark(format!("{} is new, and has no places to keep", first.display())),
            Err(cause) => return Err(cause.context(format!("cannot keep the places of {}", first.display()))),
        }
        Ok(files)
    }

    fn name(&self, page: usize, ending: &str) -> String {
        if page == 0 { format!("{}.{ending}", self.stem) } else { format!("{}-{page}.{ending}", self.stem) }
    }

    /// The name of a page's PNG file.
    pub(super) fn image(&self, page: usize) -> String {
        self.name(page, "png")
    }

    /// The name of a page's own data file.
    pub(super) fn data(&self, page: usize) -> String {
        self.name(page, &self.first.extension().unwrap_or_default().to_string_lossy())
    }

    pub(super) fn path(&self, name: &str) -> PathBuf {
        self.first.with_file_name(name)
    }

    /// Whether this command wrote the PNG file that has this page's name, and as this page. An optimiser may have
    /// taken the mark out of it, and then the data file must vouch for it.
    fn has_own_image(&self, page: usize) -> bool {
        let name = self.image(page);
        let is_listed =
            |size| self.earlier.get(page).is_some_and(|it| it.is_ours && it.image == name && it.size == size);
        open_png(&self.path(&name)).is_some_and(|file| file.page().map_or(is_listed(file.size()), |it| it == page))
    }

    /// Whether the JSON file is there, and is that of a further page of this sheet.
    fn is_part(&self, name: &str) -> bool {
        read_json(&self.path(name)).is_ok_and(|document| document.meta.part_of == Some(self.data(0)))
    }

    /// Takes the pages of the earlier run out of a listing.
    pub(super) fn drop_pages(&self, sources: &mut Vec<Source>) {
        for name in (0..self.earlier.len()).filter(|&page| self.has_own_image(page)).map(|page| self.image(page)) {
            let page = Identity::of_input(&self.path(&name));
            // Under another name it is a source that the page has been linked to.
            sources.retain(|source| !source.path.ends_with(&name) || Identity::of_input(&source.path) != page);
        }
    }

    /// No destination may be one of these.
    pub(super) fn protect<'a>(&mut self, inputs: impl Iterator<Item = &'a Path>) {
        self.taken.extend(inputs.filter_map(Identity::of_input));
    }

    /// A page's PNG file, and its data file if it has its own. The user named only the first data file, so the others
    /// replace nothing of the user's.
    pub(super) fn open(&mut self, page: usize) -> Result<(Output, Option<Output>)> {
        let data = (page == 0 || self.format == Format::Json).then(|| self.open_file(&self.data(page))).transpose()?;
        let image = self.open_file(&self.image(page))?;
        self.check_free(&self.image(page), self.has_own_image(page))?;
        if page == 0 {
            self.tell_of_twin();
        } else if data.is_some() {
            self.check_free(&self.data(page), self.is_part(&self.data(page)))?;
        }
        Ok((image, data))
    }

    fn check_free(&self, name: &str, is_own: bool) -> Result<()> {
        let path = self.path(name);
        ensure!(
            is_own || !path.is_file(),
            "{} is in the way, and this command did not write it for {}; move it, or choose another name",
            path.display(),
            self.first.display()
        );
        Ok(())
    }

    /// The sheet of the same name in the other format has the same pages' names.
    fn tell_of_twin(&self) {
        for format in Format::ALL.into_iter().filter(|&format| format != self.format) {
            let (twin, image) = (self.path(&self.name(0, format.ending())), self.image(0));
            if read_pages(&twin, format).is_ok_and(|pages| pages[0].image == image) {
                remark(format!("{} uses {image} too, and will not match it if the pages change", twin.display()));
            }
        }
    }

    fn open_file(&mut self, name: &str) -> Result<Output> {
        let path = self.path(name);
        if let Some(identity) = Identity::of_output(&path) {
            let cause = "is an input or another output, and would be overwritten";
            ensure!(!self.taken.contains(&identity), "{} {cause}; choose another name", path.display());
            self.taken.push(identity);
        }
        Ok(Output::open(Some(&path))?)
    }

    /// Removes the files of the earlier run's pages from this one on, but only those that say themselves what they are.
    pub(super) fn remove_from(&self, first: usize) {
        for page in first..self.earlier.len() {
            if self.format == Format::Json {
                remove(&self.path(&self.data(page)), self.is_part(&self.data(page)));
            }
            let image = self.path(&self.image(page));
            remove(&image, open_png(&image).is_some_and(|file| file.page() == Some(page)));
        }
    }
}

/// A link is the user's, whatever it leads to.
fn remove(path: &Path, is_own: bool) {
    let name = path.display();
    if is_own && !path.is_symlink() {
        match fs::remove_file(path) {
            Ok(()) => remark(format!("removed {name}, which the sheet no longer needs")),
            Err(cause) => remark(format!("cannot remove {name}, which is out of date: {cause}")),
        }
    } else if path.exists() {
        remark(format!("the sheet no longer needs {name}, which stays because it is not as this command wrote it"));
    }
}

fn open_png(path: &Path) -> Option<PngFile> {
    path.is_file().then(|| PngFile::open(path).ok()).flatten()
}

/// There is at least one.
fn read_pages(path: &Path, format: Format) -> Result<Vec<Page>> {
    let pages = if format == Format::Gdx {
        gdx::read(&read_text(path)?)?
    } else {
        let mut first = read_json(path)?;
        let further = std::mem::take(&mut first.meta.related_multi_packs);
        let read = |name: &String| read_json(&path.with_file_name(name)).with_context(|| name.clone());
        let documents = [Ok(first)].into_iter().chain(further.iter().take(MAX_PAGES as usize).map(read));
        documents.map(|document| document.map(json::Document::into_page)).collect::<Result<_>>()?
    };
    ensure!(pages.len() <= MAX_PAGES as usize, "it passes the limit of {MAX_PAGES} pages");
    Ok(pages)
}

fn read_json(path: &Path) -> Result<json::Document> {
    serde_json::from_str(&read_text(path)?).context("it is no sprite sheet")
}

fn read_text(path: &Path) -> Result<String> {
    ensure!(path.is_file(), "there is no such file");
    let mut bytes = Vec::new();
    read_rest(File::open(path)?, &mut bytes, MAX_JSON_BYTES)?;
    Ok(String::from_utf8(bytes)?)
}
