//! Small atlases whose right answers are plain.

use packing::{Atlas, AtlasId, ErrorKind, Item, Options, Spec, Verifier, analyze, pack};

use crate::{SPECS, atlas, both, is_full_for, put};

#[test]
fn a_stale_id_is_an_error_and_frees_nothing() {
    for mut atlas in both([10, 10], 1) {
        let (removed, _) = put(&mut atlas, [10, 10]);
        atlas.remove(removed).unwrap();
        let (cleared, _) = put(&mut atlas, [10, 10]);
        atlas.clear();
        put(&mut atlas, [10, 10]);
        for (id, cause) in [(removed, "removed"), (cleared, "removed"), (AtlasId(0), "never"), (AtlasId(4), "never")] {
            for error in [atlas.remove(id).unwrap_err(), atlas.placement(id).unwrap_err()] {
                assert!(error.kind() == ErrorKind::InvalidArgument && error.message().contains(cause), "{error}");
            }
        }
        assert!(is_full_for(&mut atlas, [1, 1]));
    }
}

#[test]
fn an_empty_item_takes_no_room_and_no_page() {
    for name in SPECS {
        let mut atlas = atlas(name, [10, 10], 1, &Options::new().padding(3).margin(1));
        let (space, placement) = put(&mut atlas, [0, 99]);
        assert_eq!((placement.position, placement.size, atlas.page_count()), ([0; 4], [0, 99, 0, 0], 0));
        put(&mut atlas, [8, 8]);
        put(&mut atlas, [0, 0]);
        assert_eq!((atlas.item_count(), atlas.page(0).unwrap().items), (3, 1));
        assert_eq!(atlas.remove(space).unwrap(), placement);
        assert!(atlas.remove(space).is_err() && is_full_for(&mut atlas, [1, 1]));
    }
}

#[test]
fn what_no_removal_could_help_is_an_error_and_not_full() {
    for mut atlas in both([100, 50], 1) {
        for item in [Item::new([101, 1]), Item::new([10, 60]), Item::new([1, 1, 1]), Item::new([0, 1, 1])] {
            assert_eq!(atlas.insert(item).unwrap_err().kind(), ErrorKind::InvalidItem);
            assert_eq!(atlas.repack(Some(item)).unwrap_err().kind(), ErrorKind::InvalidItem);
        }
        assert!(atlas.insert(Item::new([10, 60]).rotate(true)).unwrap().unwrap().1.rotated);
        assert!(atlas.grow([99, 500]).unwrap_err().message().contains("cannot shrink"));
        assert!(atlas.page(1).unwrap_err().message().contains("no page 1"));
        assert_eq!(atlas.page_size(), [100, 50]);
    }
    let mut padded = atlas("atlas", [9, 9], 0, &Options::new().padding(1));
    assert_eq!(padded.grow([u32::MAX, 9]).unwrap_err().kind(), ErrorKind::Limit);
    assert!(Atlas::new(&Spec::from_name("atlas").unwrap(), [0, 9], 0, &Options::new()).is_err());
}

#[test]
fn a_grown_page_joins_its_new_space_to_the_old() {
    for mut atlas in both([64, 64], 1) {
        let (id, placement) = put(&mut atlas, [20, 64]);
        assert!(is_full_for(&mut atlas, [50, 50]));
        atlas.grow([128, 128]).unwrap();
        assert_eq!(put(&mut atlas, [128, 64]).1.position, [0, 64, 0, 0]);
        assert_eq!(put(&mut atlas, [108, 64]).1.position, [20, 0, 0, 0]);
        assert_eq!((atlas.placement(id).unwrap(), atlas.page(0).unwrap().fill), (placement, 1.0));
    }
}

#[test]
fn an_item_may_need_the_old_and_the_new_room_together() {
    for mut atlas in both([100, 100], 1) {
        [[100, 30], [40, 40], [100, 30]].into_iter().for_each(|size| _ = put(&mut atlas, size));
        atlas.grow([120, 100]).unwrap();
        atlas.grow([150, 100]).unwrap();
        assert!(is_full_for(&mut atlas, [111, 40]));
        assert_eq!(put(&mut atlas.clone(), [50, 100]).1.position, [100, 0, 0, 0]);
        assert_eq!(put(&mut atlas, [110, 40]).1.position, [40, 30, 0, 0]);
    }
    for mut atlas in both([200, 200], 1) {
        put(&mut atlas, [7, 9]);
        atlas.grow([600, 600]).unwrap();
        put(&mut atlas, [593, 600]);
    }
}

#[test]
fn the_new_room_may_be_only_the_rest_of_a_block() {
    for name in SPECS {
        let mut atlas = atlas(name, [13, 13], 1, &Options::new().align(4));
        put(&mut atlas, [4, 4]);
        atlas.grow([15, 15]).unwrap();
        assert_eq!(put(&mut atlas.clone(), [11, 15]).1.position, [4, 0, 0, 0]);
        assert_eq!(put(&mut atlas, [15, 11]).1.position, [0, 4, 0, 0]);
    }
}

#[test]
fn an_upright_item_lies_only_as_it_may_also_once_restored() {
    for (up_axis, name) in SPECS.into_iter().enumerate() {
        let mut atlas = Atlas::restore(&atlas(name, [30, 30], 0, &Options::new().up_axis(up_axis)).save()).unwrap();
        for side in [0, 1] {
            let (id, at) = atlas.insert(Item::new([20, 5]).point_up(side)).unwrap().unwrap();
            atlas.repack(None).unwrap();
            assert_eq!([at, atlas.placement(id).unwrap()].map(|at| at.size[up_axis]), [[20, 5][side]; 2]);
        }
        assert_eq!(atlas.insert(Item::new([2, 2]).point_up(2)).unwrap_err().kind(), ErrorKind::InvalidItem);
    }
}

#[test]
fn an_aligned_page_is_used_to_its_last_pixel() {
    for name in SPECS {
        let mut atlas = atlas(name, [16, 4], 1, &Options::new().align(4).padding(1));
        assert_eq!([[4, 4], [8, 4]].map(|size| put(&mut atlas, size).1.position[0]), [0, 8]);
        atlas.grow([21, 4]).unwrap();
        assert_eq!(put(&mut atlas, [1, 4]).1.position[0], 20);
    }
}

#[test]
fn a_reserved_rectangle_stays_until_it_is_removed() {
    for mut atlas in both([30, 30], 2) {
        // A pinwheel, which no cut divides.
        let arms = [([0, 0], [20, 10]), ([20, 0], [10, 20]), ([10, 20], [20, 10]), ([0, 10], [10, 20])];
        let ids = arms.map(|(position, size)| atlas.reserve(1, position, size).unwrap().unwrap());
        assert_eq!(atlas.reserve(1, [10, 10], [11, 10]).unwrap(), None);
        for (page, position, size, cause) in
            [(2, [0, 0], [1, 1], "limit"), (0, [30, 0], [1, 1], "past the page"), (0, [0, 0], [0, 1], "zero")]
        {
            assert!(atlas.reserve(page, position, size).unwrap_err().message().contains(cause));
        }
        let mut atlas = Atlas::restore(&atlas.save()).unwrap();
        assert_eq!(atlas.repack(None).unwrap(), Some(Vec::new()));
        assert_eq!((atlas.shrink([29, 30]).unwrap(), atlas.take_emptied_page()), (None, None));
        ids.into_iter().for_each(|id| _ = atlas.remove(id).unwrap());
        assert_eq!([(); 2].map(|()| put(&mut atlas, [30, 30]).1.bin), [0, 1]);
    }
    assert!(both([9, 9], 0)[0].reserve(4_000_000_000, [0, 0], [1, 1]).unwrap_err().message().contains("past the last"));
}

#[test]
fn a_repack_makes_room_or_changes_nothing() {
    for mut atlas in both([40, 10], 1) {
        let ids = [(); 4].map(|()| put(&mut atlas, [10, 10]).0);
        [0, 2].into_iter().for_each(|index| _ = atlas.remove(ids[index]).unwrap());
        assert!(is_full_for(&mut atlas, [20, 10]));
        let before = atlas.items();
        assert!(atlas.repack(Some(Item::new([21, 10]))).unwrap().is_none() && atlas.items() == before);
        assert!(!atlas.repack(Some(Item::new([20, 10]))).unwrap().unwrap().is_empty());
        put(&mut atlas, [20, 10]);
    }
}

#[test]
fn a_repack_empties_the_last_pages() {
    for mut atlas in both([20, 20], 0) {
        let ids = [(); 12].map(|()| put(&mut atlas, [10, 10]).0);
        (0..12).filter(|index| index % 4 != 0).for_each(|index| _ = atlas.remove(ids[index]).unwrap());
        assert_eq!(atlas.take_emptied_page(), None);
        assert_eq!(atlas.repack(None).unwrap().unwrap().len(), 2);
        assert_eq!([(); 3].map(|()| atlas.take_emptied_page()), [Some(1), Some(2), None]);
        assert_eq!(atlas.repack(None).unwrap(), Some(Vec::new()));
    }
}

#[test]
fn the_one_room_that_fits_is_found_behind_many_that_nearly_do() {
    for mut atlas in both([100, 4000], 0) {
        put(&mut atlas, [65, 4000]);
        (0..50).for_each(|_| _ = put(&mut atlas, [67, 4000]));
        assert_eq!(put(&mut atlas, [35, 4000]).1.bin, 0);
    }
}

#[test]
fn a_pixel_between_two_staircases_is_removed_and_joins_their_rooms() {
    let (steps, side) = (60, 123);
    let mut atlas = atlas("atlas", [side, side], 1, &Options::new());
    let mut reserve = |at| atlas.reserve(0, at, [1, 1]).unwrap().unwrap();
    let middle = reserve([steps + 1; 2]);
    (0..steps).for_each(|it| _ = [[it, steps - 1 - it], [side - 1 - it, side - steps + it]].map(&mut reserve));
    assert!(is_full_for(&mut atlas, [63, 63]));
    atlas.remove(middle).unwrap();
    put(&mut atlas, [63, 63]);
}

#[test]
fn a_page_that_was_crowded_gives_all_its_room_back() {
    let mut atlas = atlas("atlas", [1500, 1500], 1, &Options::new());
    atlas.reserve(0, [0, 0], [1, 1]).unwrap().unwrap();
    let ids: Vec<AtlasId> = (0..6000).map(|it| put(&mut atlas, [4 + it * 7 % 23, 4 + it * 11 % 19]).0).collect();
    ids.into_iter().for_each(|id| _ = atlas.remove(id).unwrap());
    put(&mut atlas, [1499, 1500]);
}

#[test]
fn an_atlas_needs_an_atlas_spec_which_elsewhere_is_best_fit() {
    let error = Atlas::new(&Spec::default(), [9, 9], 0, &Options::new()).unwrap_err();
    assert!(error.kind() == ErrorKind::Unsupported && error.message().contains("atlas_fast"), "{error}");
    for spec in SPECS.map(|name| Spec::from_name(name).unwrap()) {
        let items = [Item::new([30, 20]); 16];
        let packing = pack(&spec, &[90, 100], &items, &Options::new()).unwrap();
        Verifier::new(&[90, 100]).verify(&items, &packing.placements).unwrap();
        assert_eq!(packing.summary.bins, 2);
        let analysis = analyze(&spec, None).unwrap();
        assert!(analysis.ratio().is_none() && analysis.conditions()[0].contains("no worst-case ratio"));
    }
}
