//! Atlases, where items come and go.

mod aligned;
mod cases;
#[path = "../../benches/support/heap.rs"]
mod heap;
mod memory;
mod moves;
mod pixel_map;
mod random;
mod saved;
mod trial;

use packing::{Atlas, AtlasId, Item, Options, Placement, Spec};

const SPECS: [&str; 2] = ["atlas", "atlas_fast"];

fn atlas(name: &str, page: [u32; 2], max_pages: u64, options: &Options) -> Atlas {
    Atlas::new(&Spec::from_name(name).unwrap(), page, max_pages, options).unwrap()
}

/// One atlas of each spec, without padding or margin.
fn both(page: [u32; 2], max_pages: u64) -> [Atlas; 2] {
    SPECS.map(|name| atlas(name, page, max_pages, &Options::new()))
}

fn put(atlas: &mut Atlas, size: [u32; 2]) -> (AtlasId, Placement) {
    atlas.insert(Item::new(size)).unwrap().expect("room")
}

fn is_full_for(atlas: &mut Atlas, size: [u32; 2]) -> bool {
    atlas.insert(Item::new(size)).unwrap().is_none()
}
