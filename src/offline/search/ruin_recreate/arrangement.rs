//! What the search needs of one bin's layout.

use crate::geometry::grid::Grid;
use crate::offline::instance::Instance;
use crate::offline::plan::Pattern;
use crate::offline::search::strategy::Random;
use crate::rules::Container;

/// What an arrangement's methods work with.
pub(in crate::offline::search) struct Workbench<'a, const D: usize, Tools> {
    pub(super) instance: &'a Instance<D>,
    /// No item is shorter on any axis.
    pub(super) least: [u32; D],
    pub(super) random: &'a mut Random,
    pub(super) tools: &'a mut Tools,
    /// The work done since the caller last took it.
    pub(super) steps: usize,
}

/// A layout that items can be taken out of and put into.
pub(in crate::offline::search) trait Arrangement<const D: usize>:
    Clone + Send + Sized + 'static
{
    /// Buffers that all arrangements share.
    type Tools: Default + Send;
    /// A place for an item.
    type Slot: Copy;

    /// It need only be fit for [`Self::keep_part`] and [`Self::grids`].
    fn of(instance: &Instance<D>, pattern: &Pattern<D>) -> Self;

    fn clear(&mut self, container: &Container<D>, bench: &mut Workbench<D, Self::Tools>);

    /// Becomes `source` without some of its items, whose shapes it adds to `loose`.
    fn keep_part(&mut self, source: &Self, loose: &mut Vec<u32>, bench: &mut Workbench<D, Self::Tools>);

    /// The best place for a shape if its misfit is below `least`, which it then lowers.
    fn find(&self, shape: u32, least: &mut f32, bench: &mut Workbench<D, Self::Tools>) -> Option<Self::Slot>;

    fn put(&mut self, shape: u32, slot: Self::Slot, bench: &mut Workbench<D, Self::Tools>);

    /// Whether the rules take it as it is.
    fn is_finished(&self, _: &Instance<D>) -> bool {
        true
    }

    /// The shape of each item.
    fn shapes(&self) -> impl Iterator<Item = u32>;

    fn grids(&self) -> Vec<Grid<D>>;
}
