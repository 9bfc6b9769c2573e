//! Any sequence of C calls on an atlas gives clear errors, and keeps its items apart and where it said they are.

use std::collections::BTreeMap;
use std::ptr::{null, null_mut};

use packing::Placement;

use crate::abi::*;
use crate::bytes::Bytes;
use crate::saved_atlas;

const FULL: i32 = 11;

#[repr(C)]
#[derive(Default)]
struct Move(u32, u64, Placement, Placement);

#[repr(C)]
#[derive(Default)]
struct Page(u32, [u32; 2], u64, f64);

#[allow(improper_ctypes, reason = "Placement is non-exhaustive, but the library pins its layout")]
unsafe extern "C" {
    fn packing_atlas_new(spec: Handle, page: &[u32; 2], most: u64, options: &Options, atlas: Out, error: Out) -> i32;
    fn packing_atlas_insert(atlas: Handle, item: *const Item, at: &mut Placement, id: &mut u64, error: Out) -> i32;
    fn packing_atlas_remove(atlas: Handle, id: u64, error: Out) -> i32;
    fn packing_atlas_clear(atlas: Handle, error: Out) -> i32;
    fn packing_atlas_grow(atlas: Handle, page: &[u32; 2], error: Out) -> i32;
    fn packing_atlas_repack(atlas: Handle, room_for: *const Item, moves: &mut usize, error: Out) -> i32;
    fn packing_atlas_repack_within(
        atlas: Handle,
        room_for: *const Item,
        limit: u64,
        moves: &mut usize,
        error: Out,
    ) -> i32;
    fn packing_atlas_shrink(atlas: Handle, page: &[u32; 2], moves: &mut usize, error: Out) -> i32;
    fn packing_atlas_reserve(atlas: Handle, page: u64, at: &[u32; 2], size: &[u32; 2], id: &mut u64, error: Out)
    -> i32;
    fn packing_atlas_clone(atlas: Handle, copy: Out, error: Out) -> i32;
    fn packing_atlas_saved_size(atlas: Handle) -> usize;
    fn packing_atlas_save(atlas: Handle, most: usize, bytes: *mut u8, length: &mut usize, error: Out) -> i32;
    fn packing_atlas_restore(bytes: *const u8, length: usize, atlas: Out, error: Out) -> i32;
    fn packing_atlas_move(atlas: Handle, index: usize, moved: &mut Move, error: Out) -> i32;
    fn packing_atlas_placement(atlas: Handle, id: u64, at: &mut Placement, error: Out) -> i32;
    fn packing_atlas_item_count(atlas: Handle) -> u64;
    fn packing_atlas_page_count(atlas: Handle) -> u64;
    fn packing_atlas_page(atlas: Handle, index: u64, page: &mut Page, error: Out) -> i32;
    fn packing_atlas_take_emptied_pages(
        atlas: Handle,
        most: usize,
        pages: &mut u64,
        count: &mut usize,
        error: Out,
    ) -> i32;
    fn packing_atlas_free(atlas: Handle);
}

/// Whether a call succeeds. A full atlas must give no error.
fn has_room(function: impl FnOnce(Out) -> i32) -> bool {
    let mut status = 0;
    let outcome = call(|error| {
        status = function(error);
        if status == FULL { 0 } else { status }
    });
    outcome.is_ok() && status != FULL
}

/// An atlas, and what it has said.
struct Model {
    atlas: Handle,
    page: [u32; 2],
    options: Options,
    live: BTreeMap<u64, (Item, Placement)>,
    inserted: usize,
}

impl Model {
    fn insert(&mut self, item: Item) -> bool {
        let (mut at, mut id) = (Placement::default(), 0);
        let is_placed = has_room(|e| unsafe { packing_atlas_insert(self.atlas, &item, &mut at, &mut id, e) });
        assert!(!is_placed || self.live.insert(id, (item, at)).is_none(), "an id was given twice");
        self.inserted += usize::from(is_placed);
        is_placed
    }

    fn remove(&mut self, id: u64) {
        assert_eq!(
            call(|e| unsafe { packing_atlas_remove(self.atlas, id, e) }).is_ok(),
            self.live.remove(&id).is_some()
        );
    }

    fn repack(&mut self, room_for: Option<Item>, limit: Option<u64>) {
        let (pointer, mut count) = (room_for.as_ref().map_or(null(), |item| item), 0);
        if has_room(|e| match limit {
            Some(limit) => unsafe { packing_atlas_repack_within(self.atlas, pointer, limit, &mut count, e) },
            None => unsafe { packing_atlas_repack(self.atlas, pointer, &mut count, e) },
        }) {
            self.note_moves(count);
            assert!(room_for.is_none_or(|item| self.insert(item)), "a repack made no room");
        }
    }

    fn reserve(&mut self, page: u64, position: [u32; 2], size: [u32; 2]) {
        let (mut at, mut id) = (Placement::default(), 0);
        if has_room(|e| unsafe { packing_atlas_reserve(self.atlas, page, &position, &size, &mut id, e) }) {
            (at.bin, at.position, at.size) = (page, [position[0], position[1], 0, 0], [size[0], size[1], 0, 0]);
            self.live.insert(id, (Item(at.size, 0), at));
        }
    }

    /// Goes on with a clone of what it saves, and gives the bytes.
    fn reload(&mut self) -> Vec<u8> {
        let (mut saved, mut restored) = (vec![0; unsafe { packing_atlas_saved_size(self.atlas) }], null_mut());
        call(|e| unsafe { packing_atlas_save(self.atlas, saved.len(), saved.as_mut_ptr(), &mut 0, e) }).unwrap();
        call(|e| unsafe { packing_atlas_restore(saved.as_ptr(), saved.len(), &mut restored, e) }).unwrap();
        unsafe { packing_atlas_free(self.atlas) };
        call(|e| unsafe { packing_atlas_clone(restored, &mut self.atlas, e) }).unwrap();
        unsafe { packing_atlas_free(restored) };
        saved
    }

    fn note_moves(&mut self, count: usize) {
        for index in 0..count {
            let mut moved = Move(size_of::<Move>() as u32, 0, Placement::default(), Placement::default());
            call(|e| unsafe { packing_atlas_move(self.atlas, index, &mut moved, e) }).unwrap();
            assert_eq!(std::mem::replace(&mut self.live.get_mut(&moved.1).unwrap().1, moved.3), moved.2);
        }
    }

    /// The items on a page, as a packing of one bin.
    fn on_page(&self, page: u64) -> (Vec<Item>, Vec<Placement>) {
        let here = self.live.values().filter(|(item, at)| at.bin == page && !item.0[..2].contains(&0));
        here.copied()
            .map(|(item, mut at)| {
                (item, {
                    at.bin = 0;
                    at
                })
            })
            .unzip()
    }

    fn verify(&self) {
        assert_eq!(unsafe { packing_atlas_item_count(self.atlas) }, self.live.len() as u64);
        for (&id, (_, said)) in &self.live {
            let mut at = Placement::default();
            call(|e| unsafe { packing_atlas_placement(self.atlas, id, &mut at, e) }).unwrap();
            assert_eq!(at, *said);
        }
        for number in 0..unsafe { packing_atlas_page_count(self.atlas) } {
            let ((items, at), bin) = (self.on_page(number), self.page.as_ptr());
            call(|e| unsafe {
                packing_verify(bin, null(), 2, items.as_ptr(), at.as_ptr(), at.len(), &self.options, 0, e)
            })
            .unwrap();
            let mut page = Page(size_of::<Page>() as u32, [0; 2], 0, 0.0);
            call(|e| unsafe { packing_atlas_page(self.atlas, number, &mut page, e) }).unwrap();
            assert!(page.2 == items.len() as u64 && (0.0..=1.0).contains(&page.3));
        }
    }

    fn step(&mut self, bytes: &mut Bytes) {
        let operation = bytes.byte();
        let mut item = || {
            let [width, height] = self.page.map(|side| bytes.side(side / u32::from(operation % 4 + 1)));
            Item([width, height, 0, 0], if operation == 1 { bytes.byte() } else { operation / 4 % 2 })
        };
        match operation {
            0..132 => {
                let item = item();
                self.insert(item);
            }
            132..138 => {
                let Item([width, height, ..], _) = item();
                self.reserve((bytes.byte() % 4).into(), self.page.map(|side| bytes.side(side / 2)), [width, height]);
            }
            138..141 => {
                let (page, mut count) = (self.page.map(|side| side.wrapping_sub(bytes.side(side / 4))), 0);
                if has_room(|e| unsafe { packing_atlas_shrink(self.atlas, &page, &mut count, e) }) {
                    self.page = page;
                    self.note_moves(count);
                }
            }
            141..144 => _ = saved_atlas::check_mutant(self.reload(), bytes),
            144..160 => {
                let room_for = (operation % 8 > 2).then(item);
                self.repack(room_for, (operation < 152).then(|| bytes.number().into()));
            }
            160..225 => self.remove(self.live.keys().nth(usize::from(bytes.byte() % 8)).copied().unwrap_or(0)),
            225..235 => self.remove(bytes.number().into()),
            235..240 => {
                let page = self.page.map(|side| side.wrapping_add(bytes.number()));
                if call(|e| unsafe { packing_atlas_grow(self.atlas, &page, e) }).is_ok() {
                    self.page = page;
                }
            }
            240..247 => {
                let (mut page, mut count) = (0, 0);
                call(|e| unsafe { packing_atlas_take_emptied_pages(self.atlas, 1, &mut page, &mut count, e) }).unwrap();
                assert!(count == 0 || self.on_page(page).0.is_empty(), "a page with items was called empty");
            }
            247..254 => self.verify(),
            _ => {
                call(|e| unsafe { packing_atlas_clear(self.atlas, e) }).unwrap();
                self.live.clear();
            }
        }
    }
}

/// How many items were placed.
pub fn check(bytes: &[u8]) -> usize {
    let bytes = &mut Bytes(bytes);
    let (mut spec, mut atlas, wish) = (null_mut(), null_mut(), bytes.byte());
    let name = if wish == 255 { c"dense" } else { [c"atlas", c"atlas_fast"][usize::from(wish % 2)] };
    let page = [bytes.number(), bytes.number()];
    let [padding, margin] =
        [0; 2].map(|_| if bytes.byte() > 245 { bytes.number() } else { u32::from(bytes.byte() % 3) });
    let struct_size = size_of::<Options>() as u32;
    let options =
        Options { struct_size, flags: 0, seed: 0, padding, margin, progress: count_down, progress_data: null_mut() };
    call(|e| unsafe { packing_spec_new_from_name(name.as_ptr(), &mut spec, e) }).unwrap();
    let made = call(|e| unsafe { packing_atlas_new(spec, &page, u64::from(wish / 2 % 4), &options, &mut atlas, e) });
    unsafe { packing_spec_free(spec) };
    let mut model = Model { atlas, page, options, live: BTreeMap::new(), inserted: 0 };
    if made.is_err() {
        assert!(atlas.is_null() && !model.insert(Item([1, 1, 0, 0], 0)));
        return 0;
    }
    while !bytes.0.is_empty() {
        model.step(bytes);
    }
    model.verify();
    unsafe { packing_atlas_free(model.atlas) };
    model.inserted
}
