//! Any bytes are refused as a saved atlas, or give a sound one. Mutants get a right checksum, to reach what lies behind it.

use packing::{Atlas, ErrorKind, Item, Verifier};

use crate::bytes::Bytes;

fn checksum(bytes: &[u8]) -> u32 {
    let step = |sum: u32, _| if sum & 1 == 1 { sum >> 1 ^ 0xedb8_8320 } else { sum >> 1 };
    !bytes.iter().fold(!0, |sum, &byte| (0..8).fold(sum ^ u32::from(byte), step))
}

/// Whether the mutant is an atlas.
pub fn check_mutant(mut saved: Vec<u8>, bytes: &mut Bytes) -> bool {
    saved.truncate(saved.len() - 4);
    for _ in 0..1 + bytes.byte() % 2 {
        let at = usize::from(u16::from_le_bytes([bytes.byte(), bytes.byte()])) % saved.len().max(1);
        let end = saved.len().min(at + 4);
        match bytes.byte() {
            0..5 => saved.truncate(at + 1),
            5..60 => saved[at..end].copy_from_slice(&bytes.number().to_le_bytes()[..end - at]),
            bit => saved[at] ^= 1 << (bit % 8),
        }
    }
    saved.extend(checksum(&saved).to_le_bytes());
    let mut atlas = match Atlas::restore(&saved) {
        Ok(atlas) => atlas,
        Err(error) => {
            assert!(matches!(error.kind(), ErrorKind::InvalidArgument | ErrorKind::Unsupported), "{error}");
            return false;
        }
    };
    assert!(atlas.save() == saved, "something was read and then lost");
    let page = atlas.page_size();
    _ = atlas.insert(Item::new(page.map(|side| bytes.side(side / 4))));
    _ = atlas.grow(page.map(|side| side.saturating_add(bytes.byte().into())));
    _ = atlas.repack_within(Some(Item::new(page.map(|side| bytes.side(side)))), 20);
    for number in 0..atlas.page_count() {
        let mut here: Vec<_> = atlas.items().into_iter().map(|(_, at)| at).collect();
        here.retain(|at| at.bin == number && !at.size[..2].contains(&0));
        here.iter_mut().for_each(|at| (at.bin, at.rotated) = (0, false));
        let items: Vec<Item> = here.iter().map(|at| Item::new(at.size)).collect();
        Verifier::new(&atlas.page_size()).verify(&items, &here).unwrap();
    }
    atlas.items().into_iter().for_each(|(id, at)| assert_eq!(atlas.remove(id).unwrap(), at));
    true
}
