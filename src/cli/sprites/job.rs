//! The job that the slots come to, and the pages of its plan.

use anyhow::{Context, Result, anyhow, bail, ensure};
use serde_json::{Value, json};

use super::arguments::Arguments;
use super::slots::{Place, Slot};
use super::sprite::{Faults, Sprite, oversized};
use crate::cli::request::overlay;
use crate::job::document::{Document, Field, Fields};
use crate::job::read::Notes;
use crate::job::setting::{Setting, Tables, spec_value};
use crate::job::text::{listed, quoted};
use crate::picture::counted;
use crate::{Job, Plan, Reason, Spec};

/// The size of each page, and the place of each slot.
pub(super) struct Packing {
    pub(super) pages: Vec<[u32; 2]>,
    pub(super) places: Vec<Place>,
}

pub(super) fn setting(arguments: &Arguments, spec: &Spec) -> Result<Setting> {
    let (mut document, mut page) = (Document::default(), Fields::default());
    if let Some(size) = arguments.page_size {
        page.set("size", Field::new("--page-size", size));
        page.set("count", Field::new("--max-pages", arguments.max_pages));
    } else {
        page.set("size", Field::new("the size", ["auto"; 2]));
        page.set("max_pages", Field::new("--max-pages", arguments.max_pages));
        overlay(&mut page, &arguments.open)?;
    }
    document.stock.push(("the page".into(), page));
    document.head.set("spec", Field::new("--spec", spec_value(spec)));
    // The plan then names all that fit no page, and an error would name only the first.
    document.rules.set("skip_unfit", Field::new("skip_unfit", true));
    // Not every loader can turn a sprite back, so a spec's default must not ask for it.
    document.rules.set("rotate", Field::new("--rotate", false));
    overlay(&mut document.rules, &arguments.rules)?;
    overlay(&mut document.limits, &arguments.limits)?;
    Setting::new(document, Tables { is_of_command: true, ..Tables::default() }, &Notes::default())
}

pub(super) fn pack(setting: Setting, slots: &[Slot], sprites: &[Sprite], arguments: &Arguments) -> Result<Packing> {
    let solve = || -> Result<Plan> {
        let items = slots.iter().map(|slot| item(slot, &sprites[slot.sprites[0]].source.name, arguments.extrude));
        crate::cli::pack::solve(&Job::of_document(
            setting,
            Some(Field::new("items", items.collect::<Result<Value>>()?)),
        )?)
    };
    let plan = if slots.iter().any(|slot| slot.pin.is_some()) {
        solve().with_context(|| format!("cannot keep the places of {}", arguments.output.display()))?
    } else {
        solve()?
    };
    check_whole(&plan, slots, sprites, arguments)?;
    let (mut pages, mut places) = (Vec::new(), vec![None; slots.len()]);
    for (page, sheet) in plan.sheets().enumerate() {
        pages.push([sheet.layout.size[0], sheet.layout.size[1]]);
        for placed in &sheet.layout.items {
            let position = [0, 1].map(|axis| placed.position[axis] + arguments.extrude);
            places[sheet.group.rows[placed.kind]] = Some(Place { page, position, is_turned: placed.rotated });
        }
    }
    let place = |(slot, place): (&Slot, Option<Place>)| {
        // A pinned item is given as it lies.
        Some(Place { is_turned: slot.pin.unwrap_or(place?).is_turned, ..place? })
    };
    let places = slots.iter().zip(places).map(place).collect::<Option<_>>().context("the plan lacks a sprite")?;
    Ok(Packing { pages, places })
}

fn item(slot: &Slot, name: &str, extrude: u32) -> Result<Value> {
    let [width, height] = slot.image.size.map(|side| side + 2 * extrude);
    let Some(Place { page, position: [x, y], is_turned }) = slot.pin else {
        return Ok(json!({"id": name, "size": [width, height], "set": slot.set}));
    };
    ensure!(x.min(y) >= extrude, "{} has no room for its extrusion at {x},{y}", quoted(name));
    let size = if is_turned { [height, width] } else { [width, height] };
    Ok(json!({"id": name, "size": size, "position": [x - extrude, y - extrude], "bin": page}))
}

/// A sheet that lacks a sprite would only fail later, in the game.
fn check_whole(plan: &Plan, slots: &[Slot], sprites: &[Sprite], arguments: &Arguments) -> Result<()> {
    let (mut faults, mut sets, mut rest) = (Faults::default(), Vec::new(), Vec::new());
    for (group, entry) in plan.left_out() {
        let slot = &slots[group.rows[entry.kind]];
        let sources = slot.sprites.iter().map(|&index| &sprites[index].source);
        match slot.set {
            _ if entry.reason == Reason::NoRoom => rest.extend(sources.map(|source| source.name.as_str())),
            Some(set) => sets.extend((!sets.contains(&set)).then_some(set)),
            None => sources.for_each(|source| faults.add(source, anyhow!(oversized(slot.image.size, arguments)))),
        }
    }
    faults.check()?;
    let ([width, height], flag) = (arguments.largest_page(), arguments.size_flag());
    ensure!(
        sets.is_empty(),
        "no page of {width}x{height} takes the whole animation {}; see {flag} and --whole-animations",
        listed(&sets)
    );
    if !rest.is_empty() {
        let (pages, count) = (counted(plan.summary().bins, "page"), counted(rest.len() as u64, "sprite"));
        bail!(
            "on {pages} of {width}x{height}, no room is left for {count}: {}; see {flag}, --max-pages and --effort",
            listed(&rest)
        );
    }
    Ok(())
}
