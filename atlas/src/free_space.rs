//! The two ways of keeping an atlas's free space, behind the same calls.

use crate::maximal::Maximal;
use crate::options::Splits;
use crate::rooms::Match;
use crate::slot::{Rectangle, Slot};
use crate::tree::Tree;

/// The free space of the pages that have items. Unlike a trait object, it lets a linker drop the calls that go unused.
#[derive(Clone)]
#[allow(clippy::large_enum_variant, reason = "an atlas has only one")]
pub(crate) enum FreeSpace {
    Maximal(Maximal),
    Tree(Tree),
}

macro_rules! calls {
    ($($(#[$doc:meta])* fn $name:ident($self:ident: $receiver:ty $(, $argument:ident: $type:ty)*) -> $result:ty;)*) => {$(
        $(#[$doc])*
        #[inline(always)]
        pub(crate) fn $name($self: $receiver $(, $argument: $type)*) -> $result {
            match $self {
                Self::Maximal(space) => space.$name($($argument),*),
                Self::Tree(space) => space.$name($($argument),*),
            }
        }
    )*};
}

impl FreeSpace {
    pub(crate) fn new(splits: Splits, capacity: [u32; 2]) -> Self {
        match splits {
            Splits::Maximal => Self::Maximal(Maximal::new(capacity)),
            Splits::Guillotine => Self::Tree(Tree::new(capacity)),
        }
    }

    calls! {
        /// `best`, or a room that a piece of this size fits better.
        fn search(self: &Self, width: u32, height: u32, best: Match) -> Match;

        /// The area of a room.
        fn room(self: &Self, room: u32) -> Rectangle;

        /// The room that would take the most of a piece of this size, and its page.
        fn nearest_fit(self: &Self, size: [u32; 2]) -> Option<(Rectangle, u32)>;

        /// Adds an empty page, and returns its one room.
        fn open(self: &mut Self, page: u32) -> u32;

        /// Puts a piece into the low corner of a room that holds it.
        fn take(self: &mut Self, room: u32, size: [u32; 2]) -> Slot;

        /// Takes an area of an open page if all of it is free, and returns the node of its slot.
        fn take_at(self: &mut Self, page: u32, area: &Rectangle) -> Option<u32>;

        /// Takes the areas of slots out of the room that is all of their page, and gives them their nodes. If two
        /// overlap it returns `None`, and is of no further use.
        fn fill(self: &mut Self, room: u32, slots: &mut [Slot]) -> Option<()>;

        /// Frees a slot, and returns one of the rooms that this makes.
        fn release(self: &mut Self, slot: &Slot) -> u32;

        /// Forgets the page that this room is the whole of.
        fn close(self: &mut Self, room: u32) -> ();

        /// Enlarges every page. No side is shorter than before.
        fn grow(self: &mut Self, capacity: [u32; 2]) -> ();
    }
}
