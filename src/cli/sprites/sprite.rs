//! From the files to sprites. All headers are checked before any image is decoded.

use std::collections::BTreeMap;
use std::rc::Rc;

use anyhow::{Result, bail, ensure};
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::arguments::Arguments;
use super::folder::{Source, tell};
use super::format::Format;
use super::image::Image;
use super::png_file::PngFile;
use super::sheet::Key;
use crate::cli::progress::Bar;
use crate::job::text::quoted;

/// Of all images together, before trimming.
const MAX_PIXELS: u64 = 1 << 30;
const LISTED_FAULTS: usize = 20;

pub(super) struct Sprite {
    pub(super) source: Source,
    pub(super) key: Key,
    /// What is stored of it. Equal images are one allocation.
    pub(super) image: Rc<Image>,
    /// Where that lies in the file's image.
    pub(super) offset: [u32; 2],
    pub(super) source_size: [u32; 2],
}

/// The frames of each animation in their order, as indices of sprites.
pub(super) type Animations = BTreeMap<String, Vec<usize>>;

/// What is wrong with the files, so that one run names all of them.
#[derive(Default)]
pub(super) struct Faults(Vec<String>);

impl Faults {
    pub(super) fn add(&mut self, source: &Source, fault: anyhow::Error) {
        let path = source.path.to_string_lossy().replace(char::is_control, "?");
        self.0.push(format!("{path}: {fault:#}"));
    }

    pub(super) fn check(&mut self) -> Result<()> {
        if self.0.len() > LISTED_FAULTS {
            let rest = self.0.split_off(LISTED_FAULTS).len();
            self.0.push(format!("and {rest} more"));
        }
        ensure!(self.0.is_empty(), self.0.join("\npacking: "));
        Ok(())
    }
}

/// The files that are no pages of a sheet, with their keys.
pub(super) fn survey(sources: Vec<Source>, format: Format, arguments: &Arguments) -> Result<Vec<(Source, Key)>> {
    let (mut kept, mut faults, mut pages, mut pixels) = (Vec::new(), Faults::default(), Vec::new(), 0);
    let mut names: BTreeMap<Key, String> = BTreeMap::new();
    for source in sources {
        let mut check = || -> Result<Option<Key>> {
            ensure!(source.is_file, "it is neither a regular file nor a link to one");
            let file = PngFile::open(&source.path)?;
            if file.page().is_some() {
                return Ok(None);
            }
            file.check_size()?;
            let [width, height] = file.size();
            if !arguments.trim && Some(width.max(height)) > arguments.largest_page().into_iter().max() {
                bail!(oversized([width, height], arguments));
            }
            pixels += u64::from(width) * u64::from(height);
            let key = format.key(&source.name)?;
            if let Some(other) = names.insert(key.clone(), source.name.clone()) {
                bail!("libGDX could not tell it from {}", quoted(&other));
            }
            Ok(Some(key))
        };
        match check() {
            Ok(Some(key)) => kept.push((source, key)),
            Ok(None) => pages.push(source.name),
            Err(fault) => faults.add(&source, fault),
        }
    }
    tell("skipped as pages of a sprite sheet", &pages);
    faults.check()?;
    let folder = arguments.folder.display();
    ensure!(!kept.is_empty(), "{folder} has no PNG files to pack");
    ensure!(pixels <= MAX_PIXELS, "the images of {folder} have {pixels} pixels, past the limit of {MAX_PIXELS}");
    Ok(kept)
}

pub(super) fn decode(sources: Vec<(Source, Key)>, trim: bool) -> Result<Vec<Sprite>> {
    let (mut sprites, mut faults, bar, count) = (Vec::new(), Faults::default(), Bar::new("reading"), sources.len());
    // With room for all, and by its entries, a map hashes each image only once.
    let mut images: FxHashMap<Rc<Image>, ()> = FxHashMap::with_capacity_and_hasher(count, FxBuildHasher);
    let [mut blank, mut deep, mut animated]: [Vec<String>; 3] = Default::default();
    for (done, (source, key)) in sources.into_iter().enumerate() {
        bar.set(done as f64 / count as f64);
        let mut read = || -> Result<(Image, [u32; 2], [u32; 2])> {
            let file = PngFile::open(&source.path)?;
            deep.extend(file.has_16_bits().then(|| source.name.clone()));
            animated.extend(file.is_animated().then(|| source.name.clone()));
            let whole = file.decode()?;
            blank.extend(whole.is_blank().then(|| source.name.clone()));
            let source_size = whole.size;
            let (image, offset) = if trim { whole.trimmed()? } else { (whole, [0, 0]) };
            Ok((image, offset, source_size))
        };
        match read() {
            Ok((image, offset, source_size)) => {
                let image = images.entry(Rc::new(image)).insert_entry(()).key().clone();
                sprites.push(Sprite { source, key, image, offset, source_size });
            }
            Err(fault) => faults.add(&source, fault),
        }
    }
    drop(bar);
    faults.check()?;
    tell(if trim { "blank, and stored as one transparent pixel" } else { "blank, and packed all the same" }, &blank);
    tell("reduced from 16 bits a channel to 8", &deep);
    tell("animated, and only the still image is packed", &animated);
    Ok(sprites)
}

/// One numbered file alone is no animation.
pub(super) fn animations(sprites: &[Sprite], format: Format) -> Animations {
    let mut numbered: Vec<((&str, u32), usize)> =
        sprites.iter().zip(0..).filter_map(|(it, index)| Some((format.animation(&it.source.name)?, index))).collect();
    numbered.sort_unstable();
    let each = numbered.chunk_by(|((a, _), _), ((b, _), _)| a == b).filter(|frames| frames.len() > 1);
    each.map(|frames| (frames[0].0.0.into(), frames.iter().map(|&(_, index)| index).collect())).collect()
}

/// Why no page takes an image of this size.
pub(super) fn oversized([width, height]: [u32; 2], arguments: &Arguments) -> String {
    let [page_width, page_height] = arguments.largest_page();
    let gaps = match (arguments.extrude > 0, arguments.rules.margin > 0) {
        (false, false) => "",
        (true, false) => " with its extrusion",
        (false, true) => " with the margin",
        (true, true) => " with its extrusion and the margin",
    };
    format!(
        "{width}x{height}{gaps} does not fit on a page of {page_width}x{page_height}; see {}",
        arguments.size_flag()
    )
}
