//! The atlases as caches, against guillotiere and etagere in the same run; a small job in a new process; repacking; and
//! what the atlas adds to a program and to its build.

mod allocators;
mod caches;
mod footprint;
mod repacking;
mod replay;
mod small_job;
#[path = "../support/mod.rs"]
mod support;
mod thumbnails;

#[global_allocator]
static ALLOCATOR: support::heap::CountingAllocator = support::heap::CountingAllocator;

fn main() {
    match support::data_folder() {
        Some(folder) if small_job::run_if_child(&folder) => return,
        Some(folder) => {
            caches::compare(&folder);
            thumbnails::compare(&folder);
            small_job::compare(&folder);
        }
        None => println!("caches and small jobs: skipped, no data folder given"),
    }
    repacking::measure();
    footprint::measure_size();
    footprint::compare_builds();
}
