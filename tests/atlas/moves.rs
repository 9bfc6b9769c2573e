//! Shrinking, and repacking within a limit.

use packing::{Atlas, Item};

use crate::{both, is_full_for, put};

/// Fills an atlas with tiles of 10 by 10, and removes those that `goes` picks by their column and row.
fn tile(atlas: &mut Atlas, count: usize, goes: impl Fn(u32, u32) -> bool) {
    let tiles: Vec<_> = (0..count).map(|_| put(atlas, [10, 10])).collect();
    let gone = tiles.into_iter().filter(|(_, at)| goes(at.position[0] / 10, at.position[1] / 10));
    gone.for_each(|(id, _)| _ = atlas.remove(id).unwrap());
}

#[test]
fn a_limited_repack_makes_room_by_a_few_moves() {
    for mut atlas in both([200, 200], 1) {
        tile(&mut atlas, 400, |x, y| x % 3 == 1 && y % 3 == 1);
        let (wanted, before) = (Item::new([30, 30]), atlas.save());
        assert!(is_full_for(&mut atlas, [30, 30]));
        assert!(atlas.repack_within(Some(wanted), 8).unwrap().is_none() && atlas.save() == before);
        assert_eq!(atlas.repack_within(Some(wanted), 9).unwrap().unwrap().len(), 8);
        assert_eq!(atlas.repack_within(Some(wanted), 9).unwrap(), Some(Vec::new()));
        put(&mut atlas, [30, 30]);
    }
}

#[test]
fn limited_repacks_empty_the_last_pages_step_by_step() {
    for mut atlas in both([40, 40], 0) {
        tile(&mut atlas, 64, |x, y| (x + y) % 2 == 0);
        let steps = std::iter::from_fn(|| atlas.repack_within(None, 5).unwrap().filter(|moves| !moves.is_empty()));
        assert!(steps.count() >= 4);
        assert_eq!([(); 3].map(|()| atlas.take_emptied_page()), [Some(2), Some(3), None]);
    }
}

#[test]
fn a_shrink_moves_only_what_it_must() {
    for mut atlas in both([60, 20], 1) {
        tile(&mut atlas, 12, |x, y| x == 5 || (x < 2 && y == 0));
        assert!(atlas.shrink([61, 10]).unwrap_err().message().contains("cannot grow"));
        assert_eq!(atlas.shrink([50, 20]).unwrap(), Some(Vec::new()));
        assert_eq!((atlas.shrink([39, 20]).unwrap(), atlas.page_size()), (None, [50, 20]));
        let moves = atlas.shrink([40, 20]).unwrap().unwrap();
        assert!(moves.len() == 2 && moves.iter().all(|moved| moved.from.position[0] == 40));
        assert_eq!(atlas.page(0).unwrap().fill, 1.0);
    }
}
