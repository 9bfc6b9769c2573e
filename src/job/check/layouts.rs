//! A packing's layouts against its placements.

use anyhow::{Result, ensure};

use super::bins::Bins;
use super::claims::{agree, check_shop};
use crate::Layout;
use crate::job::listing::Listing;
use crate::job::memory::collect;
use crate::job::task::{Group, Task};
use crate::model::item::Sides;

/// The valid `layouts` of a listing have its numbers and all that it says of them, and are the bins of any `placements`.
pub(super) fn check_layouts(task: &Task, listing: &Listing, layouts: &Bins, placements: Option<&Bins>) -> Result<()> {
    let mut bins = 0;
    for (index, (listed, (group, layout))) in
        listing.layouts.iter().zip((0..).map_while(|index| layouts.get(index))).enumerate()
    {
        agree(&format!("the first_bin of layout {index}"), Some(listed.first_bin as f64), bins as f64, 0.0)?;
        let group = &task.groups[group];
        check_shop(&listed.shop, &task.layout_fields(group, layout), || format!(" of layout {index}"))?;
        for (item, claims) in listed.item_shop.iter().map(|(item, claims)| (&layout.items[*item], claims)) {
            let place = || format!(" of {} in layout {index}", task.items.name(group.rows[item.kind]));
            check_shop(claims, &task.item_fields(group, item), place)?;
        }
        if let Some(placements) = placements {
            let own = contents(task, group, layout)?;
            for bin in bins..bins + layout.repeats {
                let other = placements.get(bin as usize).filter(|other| other.1.size == layout.size);
                let other = other.map(|(group, layout)| contents(task, &task.groups[group], layout)).transpose()?;
                ensure!(
                    other.as_ref() == Some(&own),
                    "invalid packing: the placements of bin {bin} are not those of its layout"
                );
            }
        }
        bins += layout.repeats;
    }
    let has_more = placements.is_some_and(|placements| placements.get(bins as usize).is_some());
    ensure!(!has_more, "invalid packing: bin {bins} has placements, and no layout");
    Ok(())
}

fn contents<'a>(task: &'a Task, group: &Group, layout: &Layout) -> Result<Vec<(Sides, Sides, &'a str)>> {
    let mut contents = collect(layout.items.iter().map(|item| (item.position, item.size, task.id(group, item.kind))))?;
    contents.sort_unstable();
    Ok(contents)
}
