//! Best fit over free space, and the guard that bounds it.

mod boxes;
mod budget;
mod credit;
mod fitter;
mod guard;
mod index;
mod regions;
mod rows;
mod segments;
mod steady;
mod weigher;
mod weight_table;

use boxes::Boxes;
use fitter::Unguarded;
use guard::Guarded;
use segments::Segments;

use super::engine::Engine;
use crate::frame::Frame;
use crate::model::options::Options;
use crate::spec::free_space::BestFit;
use crate::spec::guard::Guard;

pub(super) fn best_fit_engine(spec: &BestFit, frame: &Frame) -> Box<dyn Engine> {
    match frame.dimensions {
        1 => Box::new(Unguarded(Segments::new(spec, &frame.capacity))),
        2 => Box::new(Unguarded(Boxes::<2>::new(spec, &frame.capacity))),
        _ => Box::new(Unguarded(Boxes::<3>::new(spec, &frame.capacity))),
    }
}

pub(super) fn guard_engine(spec: &Guard, frame: &Frame, options: &Options) -> Box<dyn Engine> {
    match frame.dimensions {
        1 => Box::new(Guarded::<_, 1>::new(Segments::new(&spec.dense, &frame.capacity), spec, frame, options)),
        2 => Box::new(Guarded::<_, 2>::new(Boxes::<2>::new(&spec.dense, &frame.capacity), spec, frame, options)),
        _ => Box::new(Guarded::<_, 3>::new(Boxes::<3>::new(&spec.dense, &frame.capacity), spec, frame, options)),
    }
}
