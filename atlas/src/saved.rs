//! The saved form of an atlas. It says where the items are, and nothing of how free space is kept.

use alloc::vec::Vec;

use crate::answers::{AtlasId, Placement};
use crate::entry::Entry;
use crate::error::Error;
use crate::frame::Frame;
use crate::handle::Atlas;
use crate::item::{Item, Rotation};
use crate::options::{Options, Splits};
use crate::pages::Pages;
use crate::slot::Slot;

const MAGIC: &[u8; 8] = b"PKGATLAS";
const FORMAT: u32 = 1;
/// The bytes before the pages, of an item, and of the checksum.
const HEAD: usize = 58;
const ITEM: usize = 29;
const TAIL: usize = 4;
/// The flags of an item. The lowest two bits are an index into [`ROTATIONS`].
const ROTATED: u8 = 4;
const RESERVED: u8 = 8;
const ROTATIONS: [Rotation; 3] = [Rotation::Never, Rotation::Allowed, Rotation::Always];
const SPLITS: [Splits; 2] = [Splits::Maximal, Splits::Guillotine];

const TOO_SHORT: Error = Error::Damaged("it ends too soon");
const BAD_SETTING: Error = Error::Damaged("a setting is out of range");
const BAD_ITEM: Error = Error::Damaged("an item lies where or how it cannot");

impl Atlas {
    /// The length of what [`Self::save`] returns.
    pub fn saved_size(&self) -> usize {
        HEAD + self.pages.pages.len() + ITEM * self.item_count() + TAIL
    }

    /// The options, pages and items as bytes, which are the same on every machine. Every later version restores them.
    pub fn save(&self) -> Vec<u8> {
        let (frame, mut bytes) = (&self.pages.frame, Vec::with_capacity(self.saved_size()));
        let put = |bytes: &mut Vec<u8>, words: &[u32]| {
            words.iter().for_each(|word| bytes.extend_from_slice(&word.to_le_bytes()))
        };
        let Options { splits, max_pages, padding, margin, is_x_up, .. } = frame.options;
        bytes.extend_from_slice(MAGIC);
        put(
            &mut bytes,
            &[FORMAT, frame.page[0], frame.page[1], padding, margin, frame.align, max_pages, self.page_count()],
        );
        bytes.extend_from_slice(&self.last_id.to_le_bytes());
        bytes.extend_from_slice(&(self.item_count() as u64).to_le_bytes());
        bytes.extend_from_slice(&[splits as u8, is_x_up.into()]);
        bytes.extend((0..self.page_count()).map(|page| u8::from(self.pages.emptied.contains(page))));
        for entry in self.sorted_entries() {
            let Placement { bin: page, position: [x, y], size: [width, height], rotated } = entry.placement(frame);
            bytes.extend_from_slice(&entry.id.0.to_le_bytes());
            put(&mut bytes, &[page, x, y, width, height]);
            bytes.push(entry.rotation as u8 | (ROTATED * u8::from(rotated)) | (RESERVED * u8::from(entry.is_reserved)));
        }
        let sum: u32 = checksum(&bytes);
        put(&mut bytes, &[sum]);
        bytes
    }

    /// The atlas that was saved, with the same ids, placements and next id. Damaged bytes are an error.
    ///
    /// The free space is worked out anew, so later items may get other places than they would in the original.
    pub fn restore(bytes: &[u8]) -> Result<Self, Error> {
        let mut reader = Reader::checked(bytes)?;
        let [width, height, padding, margin, align, max_pages, page_count] = reader.words()?;
        let (last_id, item_count, [splits, is_x_up]) = (reader.long()?, reader.long()?, reader.take()?);
        let splits: Splits = *SPLITS.get(usize::from(splits)).ok_or(BAD_SETTING)?;
        // Ids could not get further in centuries, and must have room to go on.
        if align == 0 || is_x_up > 1 || last_id > u64::MAX / 2 || (max_pages > 0 && page_count > max_pages) {
            return Err(BAD_SETTING);
        }
        let options = Options { splits, max_pages, padding, margin, align: 0, is_x_up: is_x_up == 1 }.align(align);
        let mut atlas = Self::new([width, height], options).map_err(|_| BAD_SETTING)?;
        let (frame, emptied) = (atlas.pages.frame, reader.0.split_off(..page_count as usize).ok_or(TOO_SHORT)?);
        if item_count.checked_mul(ITEM as u64) != Some(reader.0.len() as u64) {
            return Err(Error::Damaged("its length does not match its count of items"));
        }

        let mut entries: Vec<Entry> = Vec::new();
        while !reader.0.is_empty() {
            let entry = reader.entry(&frame, page_count)?;
            if entry.id.0 > last_id || entry.id.0 <= entries.last().map_or(0, |last| last.id.0) {
                return Err(Error::Damaged("its ids are out of order"));
            }
            entries.push(entry);
        }
        let mut slots: Vec<Slot> = entries.iter().filter(|entry| entry.is_placed()).map(|entry| entry.slot).collect();
        atlas.pages = Pages::holding(frame, &mut slots).ok_or(Error::Damaged("two items overlap"))?;
        entries.iter_mut().filter(|entry| entry.is_placed()).zip(slots).for_each(|(entry, slot)| entry.slot = slot);
        entries.into_iter().for_each(|entry| atlas.add(entry));
        atlas.last_id = last_id;
        atlas.pages.extend_to(page_count);
        for (&state, page) in emptied.iter().zip(0..).filter(|&(&state, _)| state != 0) {
            if state > 1 || !atlas.pages.empty.contains(page) {
                return Err(Error::Damaged("a page is in a state that it cannot have"));
            }
            atlas.pages.emptied.insert(page);
        }
        Ok(atlas)
    }
}

/// The bytes that are left to read.
struct Reader<'a>(&'a [u8]);

impl<'a> Reader<'a> {
    /// For what lies between the format and the checksum.
    fn checked(bytes: &'a [u8]) -> Result<Self, Error> {
        let rest = bytes.strip_prefix(MAGIC).ok_or(Error::Damaged("it does not begin as one does"))?;
        let (contents, sum) = rest.split_last_chunk::<TAIL>().ok_or(TOO_SHORT)?;
        if checksum(&bytes[..bytes.len() - TAIL]) != u32::from_le_bytes(*sum) {
            return Err(Error::Damaged("its checksum is wrong, so it is damaged or cut short"));
        }
        let mut reader = Self(contents);
        match reader.words()? {
            [FORMAT] => Ok(reader),
            [0] => Err(BAD_SETTING),
            [newer] => Err(Error::NewerFormat(newer)),
        }
    }

    fn take<const N: usize>(&mut self) -> Result<[u8; N], Error> {
        let (taken, rest) = self.0.split_first_chunk().ok_or(TOO_SHORT)?;
        self.0 = rest;
        Ok(*taken)
    }

    fn long(&mut self) -> Result<u64, Error> {
        self.take().map(u64::from_le_bytes)
    }

    fn words<const N: usize>(&mut self) -> Result<[u32; N], Error> {
        let mut words: [u32; N] = [0; N];
        for word in &mut words {
            *word = u32::from_le_bytes(self.take()?);
        }
        Ok(words)
    }

    fn entry(&mut self, frame: &Frame, page_count: u32) -> Result<Entry, Error> {
        let (id, [page, x, y, width, height], [flags]) = (AtlasId(self.long()?), self.words()?, self.take()?);
        let rotation: Rotation = *ROTATIONS.get(usize::from(flags & !(ROTATED | RESERVED))).ok_or(BAD_ITEM)?;
        let (rotated, is_reserved) = (flags & ROTATED != 0, flags & RESERVED != 0);
        let item = Item { size: if rotated { [height, width] } else { [width, height] }, rotation };
        if width == 0 || height == 0 {
            return (page | x | y == 0 && !rotated && !is_reserved).then(|| Entry::empty(id, item)).ok_or(BAD_ITEM);
        }
        let may_lie_so: bool = match rotation {
            Rotation::Never => !rotated,
            _ if is_reserved => false,
            _ if width == height => !rotated,
            _ => rotated || rotation == Rotation::Allowed,
        };
        let area = frame.locate([x, y], [width, height]).ok().filter(|_| may_lie_so && page < page_count);
        let mut entry = Entry::placed(id, item, Slot { area: area.ok_or(BAD_ITEM)?, page, node: 0 }, frame);
        entry.is_reserved = is_reserved;
        Ok(entry)
    }
}

/// The CRC-32 of zlib and PNG.
fn checksum(bytes: &[u8]) -> u32 {
    static TABLE: [u32; 256] = {
        let (mut table, mut step): ([u32; 256], usize) = ([0; 256], 0);
        while step < 256 * 8 {
            let sum: u32 = if step % 8 == 0 { step as u32 / 8 } else { table[step / 8] };
            table[step / 8] = sum >> 1 ^ (0xedb8_8320 * (sum & 1));
            step += 1;
        }
        table
    };
    !bytes.iter().fold(u32::MAX, |sum, &byte| sum >> 8 ^ TABLE[usize::from(sum as u8 ^ byte)])
}
