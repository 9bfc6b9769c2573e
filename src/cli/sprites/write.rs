//! Drawing the pages, and writing them with their data.

use std::cmp::Reverse;
use std::io::Write;
use std::iter::from_fn;

use anyhow::Result;

use super::files::Files;
use super::folder::tell;
use super::format::Format;
use super::job::Packing;
use super::sheet::{Frame, Page};
use super::slots::{Place, Slot};
use super::sprite::{Animations, Sprite};
use super::{gdx, json, png_file};
use crate::cli::interrupt::Search;
use crate::cli::output::{Output, Sealed};
use crate::cli::progress::Bar;
use crate::picture::counted;

const LISTED_PAGES: usize = 12;

pub(super) struct Sheet<'a> {
    pub(super) sprites: &'a [Sprite],
    pub(super) animations: &'a Animations,
    pub(super) slots: &'a [Slot<'a>],
    pub(super) packing: &'a Packing,
    pub(super) files: &'a Files,
}

impl Sheet<'_> {
    /// `outputs` has each page's image, and its data file. No file is replaced until all are written.
    pub(super) fn write(&self, outputs: Vec<(Output, Option<Output>)>, extrude: u32) -> Result<()> {
        let (pages, animations) = (self.pages(), self.animations_by_page());
        let (bar, mut drafts): (Bar, Vec<Sealed>) = (Bar::new("writing"), Vec::new());
        for (page, (mut image, data)) in outputs.into_iter().enumerate() {
            bar.set(page as f64 / pages.len() as f64);
            if let Some(mut data) = data {
                match self.files.format {
                    Format::Json => self.document(&pages, page, &animations[page]).write(&mut data)?,
                    Format::Gdx => gdx::write(&pages, &mut data)?,
                }
                drafts.push(data.seal()?);
            }
            image.write_all(&self.draw(page, extrude)?)?;
            drafts.push(image.seal()?);
        }
        // This holds back a Ctrl-C, which would leave some files old and some new. The first data file comes last.
        let _renaming = Search::start();
        Ok(drafts.into_iter().rev().try_for_each(Sealed::replace)?)
    }

    fn placed(&self) -> impl Iterator<Item = (&Slot<'_>, &Place)> {
        self.slots.iter().zip(&self.packing.places)
    }

    /// A page's PNG file.
    fn draw(&self, page: usize, extrude: u32) -> Result<Vec<u8>> {
        let mut waiting: Vec<(&Slot, &Place)> = self.placed().filter(|(_, place)| place.page == page).collect();
        waiting.sort_unstable_by_key(|(_, place)| Reverse(place.position[1]));
        let mut crossing: Vec<(&Slot, &Place)> = Vec::new();
        png_file::encode(page, self.packing.pages[page], |y, row| {
            crossing.extend(from_fn(|| waiting.pop_if(|(_, place)| place.position[1] - extrude <= y)));
            crossing.retain(|&(Slot { image, .. }, &Place { position: [left, top], is_turned, .. })| {
                let turn = is_turned.then_some(self.files.format.turn());
                let last = image.size_after(turn)[1] - 1;
                let to = &mut row[(left - extrude) as usize..];
                image.draw_row(turn, y.saturating_sub(top).min(last), extrude as usize, to);
                y < top + last + extrude
            });
        })
    }

    fn pages(&self) -> Vec<Page> {
        let page = |(number, &size)| Page { image: self.files.image(number), size, ..Page::default() };
        let mut pages: Vec<Page> = self.packing.pages.iter().enumerate().map(page).collect();
        for (slot, &Place { page, position, is_turned }) in self.placed() {
            for &Sprite { ref key, offset, source_size, .. } in slot.sprites.iter().map(|&it| &self.sprites[it]) {
                let frame = Frame { key: key.clone(), position, size: slot.image.size, is_turned, offset, source_size };
                pages[page].frames.push(frame);
            }
        }
        pages.iter_mut().for_each(|page| page.frames.sort_unstable_by(|a, b| a.key.cmp(&b.key)));
        pages
    }

    /// The names of those that lie wholly on each page. A loader of JSON looks for frames in one file only.
    fn animations_by_page(&self) -> Vec<Vec<&str>> {
        let mut page_of = vec![0; self.sprites.len()];
        self.placed().for_each(|(slot, place)| slot.sprites.iter().for_each(|&index| page_of[index] = place.page));
        let (mut whole, mut split) = (vec![Vec::new(); self.packing.pages.len()], Vec::new());
        for (name, frames) in self.animations.iter().filter(|_| self.files.format == Format::Json) {
            let page = page_of[frames[0]];
            let is_whole = frames.iter().all(|&frame| page_of[frame] == page);
            if is_whole { &mut whole[page] } else { &mut split }.push(name.as_str());
        }
        tell("not listed as animations, because without --whole-animations their frames are on several pages", &split);
        whole
    }

    fn document(&self, pages: &[Page], page: usize, animations: &[&str]) -> json::Document {
        let mut document = json::Document::new(&pages[page]);
        for &name in animations {
            let frames = self.animations[name].iter().map(|&frame| self.sprites[frame].key.name.clone());
            document.animations.insert(name.into(), frames.collect());
        }
        if page == 0 {
            document.meta.related_multi_packs = (1..pages.len()).map(|page| self.files.data(page)).collect();
        } else {
            document.meta.part_of = Some(self.files.data(0));
        }
        document
    }

    /// Such as `12 sprites in 10 images on 1 page, utilisation 81.5%`, and a line for each page.
    pub(super) fn summary(&self) -> String {
        let area = |size: &[u32; 2]| f64::from(size[0]) * f64::from(size[1]);
        let (pages, filled) = (&self.packing.pages, self.slots.iter().map(|slot| area(&slot.image.size)).sum::<f64>());
        let mut text = counted(self.sprites.len() as u64, "sprite");
        if self.slots.len() < self.sprites.len() {
            text += &format!(" in {}", counted(self.slots.len() as u64, "image"));
        }
        let share = 100.0 * filled / pages.iter().map(area).sum::<f64>();
        text += &format!(" on {}, utilisation {share:.1}%", counted(pages.len() as u64, "page"));
        for (page, [width, height]) in pages.iter().enumerate().take(LISTED_PAGES) {
            text += &format!("\n  {}: {width}x{height}", self.files.path(&self.files.image(page)).display());
        }
        text + if pages.len() > LISTED_PAGES { "\n  and more" } else { "" }
    }
}
