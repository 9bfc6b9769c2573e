//! One page, behind the same calls for the library and its peers.

use packing::{Atlas, AtlasId, Item, Options};

use crate::support::shipped;

pub trait Allocator {
    type Id: Copy;

    fn new(name: &str, page: [u32; 2]) -> Self;

    /// The item's id and position, or `None` if it is refused.
    fn insert(&mut self, size: [u32; 2]) -> Option<(Self::Id, [u32; 2])>;

    fn remove(&mut self, id: Self::Id);
}

impl Allocator for Atlas {
    type Id = AtlasId;

    fn new(name: &str, page: [u32; 2]) -> Self {
        Self::new(&shipped(name), page, 1, &Options::new()).expect("a valid page")
    }

    fn insert(&mut self, size: [u32; 2]) -> Option<(AtlasId, [u32; 2])> {
        let (id, placement) = self.insert(Item::new(size)).expect("a valid item")?;
        Some((id, [placement.position[0], placement.position[1]]))
    }

    fn remove(&mut self, id: AtlasId) {
        self.remove(id).expect("a live id");
    }
}

/// The two crates have the same interface, but share no trait.
macro_rules! peer {
    ($name:ident) => {
        impl Allocator for $name::AtlasAllocator {
            type Id = $name::AllocId;

            fn new(_: &str, [width, height]: [u32; 2]) -> Self {
                Self::new($name::size2(width as i32, height as i32))
            }

            fn insert(&mut self, [width, height]: [u32; 2]) -> Option<(Self::Id, [u32; 2])> {
                let found = self.allocate($name::size2(width as i32, height as i32))?;
                Some((found.id, found.rectangle.min.to_array().map(i32::cast_unsigned)))
            }

            fn remove(&mut self, id: Self::Id) {
                self.deallocate(id);
            }
        }
    };
}

peer!(etagere);
peer!(guillotiere);
