//! What the pages have to hold: each different image once.

use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;

use super::arguments::Arguments;
use super::folder::tell;
use super::image::Image;
use super::sheet::{Key, Page};
use super::sprite::{Animations, Sprite};

/// One image on a page, and one item of the job.
pub(super) struct Slot<'a> {
    pub(super) image: &'a Image,
    /// The indices of the sprites that show it.
    pub(super) sprites: Vec<usize>,
    /// The animation whose page it must share.
    pub(super) set: Option<&'a str>,
    pub(super) pin: Option<Place>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Place {
    pub(super) page: usize,
    /// Inside any extrusion.
    pub(super) position: [u32; 2],
    pub(super) is_turned: bool,
}

/// Sprites keep their places on the `earlier` pages. Whole animations do not share images, which would tie them all to
/// one page.
pub(super) fn slots<'a>(
    sprites: &'a [Sprite],
    animations: &'a Animations,
    earlier: &[Page],
    arguments: &Arguments,
) -> Vec<Slot<'a>> {
    let (mut pins, mut sets) = (pins(sprites, earlier, arguments.rules.rotate), vec![None; sprites.len()]);
    let mut moved: Vec<&str> = Vec::new();
    for (name, frames) in animations.iter().filter(|_| arguments.whole_animations) {
        let page = |frame: usize| pins[frame].map(|place| place.page);
        // A set is pinned whole, and then needs no rule, or not at all.
        if frames.iter().any(|&frame| page(frame).is_none() || page(frame) != page(frames[0])) {
            moved.extend(frames.iter().any(|&frame| page(frame).is_some()).then_some(name.as_str()));
            frames.iter().for_each(|&frame| (pins[frame], sets[frame]) = (None, Some(name.as_str())));
        }
    }
    tell("placed anew, so that all frames share a page", &moved);
    // The pages on which no sprite stays are dropped.
    let used: BTreeSet<usize> = pins.iter().flatten().map(|place| place.page).collect();
    pins.iter_mut().flatten().for_each(|place| place.page = used.range(..place.page).count());

    let mut slots: Vec<Slot> = Vec::new();
    let mut by_place: HashMap<Place, usize> = HashMap::new();
    let mut by_image: HashMap<(*const Image, Option<&str>), usize> = HashMap::new();
    // Those with a place come first, so that a new sprite joins an old one that it equals.
    let mut order: Vec<usize> = (0..sprites.len()).collect();
    order.sort_by_key(|&index| pins[index].is_none());
    for index in order {
        let (image, set, pin) = (&sprites[index].image, sets[index], pins[index]);
        let slot = *match pin {
            Some(place) => by_place.entry(place).or_insert(slots.len()),
            None => by_image.entry((Rc::as_ptr(image), set)).or_insert(slots.len()),
        };
        if slot == slots.len() {
            slots.push(Slot { image, sprites: Vec::new(), set, pin });
        }
        slots[slot].sprites.push(index);
        by_image.entry((Rc::as_ptr(image), set)).or_insert(slot);
    }
    slots
}

/// The place that each sprite can keep.
fn pins(sprites: &[Sprite], earlier: &[Page], may_turn: bool) -> Vec<Option<Place>> {
    let mut known: HashMap<&Key, (Place, [u32; 2])> = HashMap::new();
    for (page, frame) in (0..).zip(earlier).flat_map(|(number, page)| page.frames.iter().map(move |it| (number, it))) {
        known.insert(&frame.key, (Place { page, position: frame.position, is_turned: frame.is_turned }, frame.size));
    }
    let (mut holders, mut moved): (HashMap<Place, &Rc<Image>>, Vec<&str>) = Default::default();
    let mut pins: Vec<Option<Place>> = Vec::new();
    for Sprite { key, image, source, .. } in sprites {
        let pin = known.get(key).filter(|(place, size)| *size == image.size && (may_turn || !place.is_turned));
        // Of sprites that shared a place and now differ, the first keeps it.
        let pin =
            pin.map(|&(place, _)| place).filter(|&place| Rc::ptr_eq(holders.entry(place).or_insert(image), image));
        moved.extend((pin.is_none() && known.contains_key(key)).then_some(source.name.as_str()));
        pins.push(pin);
    }
    tell("changed, and so placed anew", &moved);
    pins
}
