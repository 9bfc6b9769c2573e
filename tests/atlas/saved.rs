//! Clones and saved atlases.

use packing::{Atlas, AtlasId, ErrorKind, Item, Options, Verifier};
use rand_xoshiro::SplitMix64;
use rand_xoshiro::rand_core::{Rng, SeedableRng};

use crate::heap::peak;
use crate::{SPECS, atlas, both, put};

fn released(name: &str) -> Vec<u8> {
    std::fs::read(format!("tests/corpus/atlases/{name}.bin")).unwrap()
}

#[test]
fn released_atlases_are_restored() {
    for (name, turned_by) in SPECS.into_iter().zip([0, 1]) {
        let mut atlas = Atlas::restore(&released(name)).unwrap();
        let line = |(id, at): (AtlasId, packing::Placement)| {
            (id.0, at.bin, [at.position[0], at.position[1]], [at.size[0], at.size[1]], at.rotated)
        };
        let expected = [
            (1, 0, [4, 4], [1, 1], false),
            (2, 0, [8, 4], [50, 20], true),
            (3, 0, [0, 0], [0, 7], false),
            (5, 0, [4, 28], [9, 5], true),
            (6, 2, [4, 4], [30, 30], false),
        ];
        assert_eq!(atlas.items().into_iter().map(line).collect::<Vec<_>>(), expected);
        assert_eq!((atlas.page_size(), atlas.page_count(), atlas.take_emptied_page()), ([64, 40], 3, Some(1)));
        let (id, at) = atlas.insert(Item::new([3, 2]).point_up(turned_by)).unwrap().unwrap();
        assert!(id == AtlasId(8) && at.rotated && at.position.iter().all(|at| at % 4 == 0));
        assert!(atlas.repack(None).unwrap().unwrap().iter().all(|moved| moved.id != AtlasId(1)));
        assert!(atlas.reserve(3, [4, 4], [1, 1]).is_err() && atlas.insert(Item::new([59, 1])).is_err());
    }
}

#[test]
fn any_damage_is_refused_without_taking_memory() {
    let saved = released("atlas");
    let flipped = (0..saved.len() * 8).map(|bit| {
        let mut bytes = saved.clone();
        bytes[bit / 8] ^= 1 << (bit % 8);
        bytes
    });
    let cut = (0..saved.len()).map(|length| saved[..length].to_vec());
    for bytes in flipped.chain(cut).chain([[&saved[..], &[0]].concat()]) {
        assert!(peak(|| assert_eq!(Atlas::restore(&bytes).unwrap_err().kind(), ErrorKind::InvalidArgument)) < 1000);
    }
    // Only the format, with its checksum.
    let error = Atlas::restore(b"PKGATLAS\x02\0\0\0\x3d\x4f\x31\x44").unwrap_err();
    assert!(error.kind() == ErrorKind::Unsupported && error.message().contains("format 2"), "{error}");
}

/// The checksum is right, and each item reaches from its own corner to the page's far one.
#[test]
fn items_that_all_overlap_are_refused_in_little_memory() {
    for mut atlas in both([1000, 1000], 1) {
        (0..1000).for_each(|_| _ = put(&mut atlas, [1, 1]));
        let mut saved = atlas.save();
        saved.truncate(saved.len() - 4);
        for (item, at) in saved.rchunks_exact_mut(29).zip(0..1000u32) {
            item[12..28].copy_from_slice([at, at, 1000 - at, 1000 - at].map(u32::to_le_bytes).as_flattened());
        }
        let step = |sum: u32, _| sum >> 1 ^ (0xedb8_8320 * (sum & 1));
        let sum = !saved.iter().fold(!0, |sum, &byte| (0..8).fold(sum ^ u32::from(byte), step));
        saved.extend(sum.to_le_bytes());
        let taken = peak(|| assert!(Atlas::restore(&saved).unwrap_err().message().contains("overlap")));
        assert!(taken < 1_000_000, "{taken} bytes");
    }
}

#[test]
fn a_clone_and_two_restored_atlases_each_go_on_alike() {
    for mut original in both([200, 200], 2) {
        let churn = |atlas: &mut Atlas| {
            let mut random = SplitMix64::seed_from_u64(atlas.item_count());
            for _ in 0..1500 {
                if atlas.insert(Item::new([(); 2].map(|()| 1 + random.next_u32() % 20))).unwrap().is_none() {
                    let items = atlas.items();
                    atlas.remove(items[random.next_u32() as usize % items.len()].0).unwrap();
                }
            }
            atlas.save()
        };
        let (saved, mut clone) = (churn(&mut original), original.clone());
        assert!(churn(&mut original) == churn(&mut clone));
        let [first, second] = [(); 2].map(|()| churn(&mut Atlas::restore(&saved).unwrap()));
        assert!(first == second);
    }
}

/// Each cut takes off one item, so the tree is as deep as it can be.
#[test]
fn a_spiral_is_restored() {
    let (mut atlas, mut sizes) = (atlas("atlas_fast", [400, 400], 1, &Options::new()), Vec::new());
    (0..399).for_each(|turn| sizes.extend([[400 - turn, 1], [1, 399 - turn]]));
    let ids: Vec<_> = sizes.iter().map(|&size| put(&mut atlas, size).0).collect();
    let mut atlas = Atlas::restore(&atlas.save()).unwrap();
    sizes.push([1, 1]);
    put(&mut atlas, [1, 1]);
    let placements: Vec<_> = atlas.items().into_iter().map(|(_, at)| at).collect();
    Verifier::new(&[400, 400]).verify(&sizes.into_iter().map(Item::new).collect::<Vec<_>>(), &placements).unwrap();
    ids.into_iter().chain([AtlasId(799)]).for_each(|id| _ = atlas.remove(id).unwrap());
    put(&mut atlas, [400, 400]);
}
