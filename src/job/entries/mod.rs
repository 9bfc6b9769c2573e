//! The section `items` of a job: each item as it is read and written. Unlike a table, it leaves nothing to guess.

mod record;

use anyhow::{Result, anyhow, bail, ensure};

pub(crate) use self::record::record;
use super::document::{Field, Fields};
use super::finish::{BAND_FIELDS, Band, Edges, Finish, turned};
use super::items::{Items, about_entry};
use super::memory::push;
use super::read::{Axes, Batch, Detail, Direction, Lengths, Material, Materials, NoteKind, Pinned, Row};
use super::setting::{Numbers, Setting, Size, read_grain, take_material};
use crate::error::{Error, ErrorKind};
use crate::picture::counted;
use crate::units::{Length, Unit, WeightScale};

/// One item, as its fields give it.
struct Entry {
    row: Row,
    detail: Detail,
    has_weight: bool,
    weight_unit: Option<Unit>,
    material: Option<Material>,
    set: Option<String>,
    finish: Finish,
    /// Its bin and its position, if it is pinned.
    place: Option<(u64, Lengths)>,
    bands: Edges<Option<String>>,
}

pub(crate) fn read(list: &Field, setting: &mut Setting) -> Result<Items> {
    let list = list.array()?;
    let object = |index: usize| Fields::of(&Field::raw("it", list[index]), "");
    let first = (!list.is_empty()).then(|| Size::take(&mut object(0).ok()?, None).ok()).flatten();
    setting.orient(&first.unwrap_or_default().names);

    let (mut batch, mut entries, mut numbers) = (Batch::default(), Vec::new(), setting.numbers.clone());
    let (mut has_ids, mut has_materials, mut weightless, mut line) = (false, false, None, 0);
    let (mut materials, mut own_unit) = (Materials::default(), None);
    for index in 0..list.len() {
        let mut id = index.to_string();
        let mut append = |id: &mut String| -> Result<()> {
            let mut fields = object(index)?;
            if let Some(own) = fields.read("id", Field::text)?.filter(|own| !own.is_empty()) {
                (*id, has_ids) = (own, true);
            }
            let label = fields.read("label", Field::text)?.unwrap_or_default();
            let Entry { mut row, mut detail, has_weight, weight_unit, material, set, mut finish, place, bands } =
                Entry::read(fields, line + 1, setting, &mut numbers)?;
            line = line.max(row.line);
            if row.count == 0 {
                return Ok(());
            }
            own_unit = own_unit.or(weight_unit);
            has_materials |= material.is_some();
            let material = material.unwrap_or_default();
            let (number, new) =
                materials.number(material.parts().into_iter(), || material.clone()).map_err(anyhow::Error::msg)?;
            row.material = number;
            batch.materials.extend(new);
            detail.set = set.map(|name| batch.set_number(&name));
            let mut band = |name: String| batch.band(&name, || Band { name: name.clone(), thickness: None });
            finish.bands = bands.map(|name| name.map(&mut band));
            batch.set_finish(batch.rows.len(), finish)?;
            let pin = place.map(|(bin, position)| Pinned { row: batch.rows.len(), bin, position });
            pin.map(|pin| push(&mut batch.pins, pin)).transpose()?;
            weightless = weightless.or((!has_weight).then_some(batch.rows.len()));
            batch.ids.push(id)?;
            batch.labels.get_or_insert_default().push(&label)?;
            push(&mut entries, index)?;
            push(&mut batch.details, detail)?;
            push(&mut batch.rows, row)
        };
        append(&mut id).map_err(|cause| {
            let kind = cause.downcast_ref::<Error>().map_or(ErrorKind::InvalidItem, Error::kind);
            Error::new(kind, about_entry(index, &id, &format!("{cause:#}"))).naming_item(index)
        })?;
    }
    if !has_materials || setting.reading.mapping.ignores_materials() {
        batch.materials.clear();
        batch.rows.iter_mut().for_each(|row| row.material = 0);
    }
    if let skipped @ 1.. = list.len() - batch.rows.len() {
        let items = counted(skipped as u64, "item");
        numbers.notes.add(NoteKind::Decision, format!("skipped as not enabled, or for a count of 0: {items}"));
    }
    let (unit, weight_unit) = (numbers.lengths.unit(), numbers.weights.unit());
    let own_weight_unit = own_unit.filter(|_| own_unit != weight_unit);
    let items = Items { batch, entries: Some(entries), has_ids, unit, weight_unit, own_weight_unit };
    if let Some(unit) = unit.filter(|_| setting.numbers.lengths.unit().is_none()) {
        numbers.notes.add(NoteKind::Decision, format!("the bin has no unit, and is taken to be in {unit:#}"));
    }
    let needs = [
        (setting.stock.iter().any(|kind| kind.max_weight.is_some()), "the bins have a max_weight"),
        (items.has_max_loads(), "items have a max_load"),
        (setting.rules().balance.is_some(), "the rules ask for a balance"),
    ];
    match weightless.zip(needs.into_iter().find_map(|(is_so, cause)| is_so.then_some(cause))) {
        Some((row, cause)) if items.has_weights() => {
            bail!(items.fault(row, ErrorKind::InvalidItem, &format!("weight is missing, and {cause}")))
        }
        Some((_, cause)) => numbers.notes.add(NoteKind::Decision, format!("{cause}, but no item has a weight")),
        None => {}
    }
    Ok(items)
}

impl Entry {
    /// `line` is the item's, unless it gives its own.
    fn read(mut fields: Fields, line: u64, setting: &Setting, numbers: &mut Numbers) -> Result<Self> {
        let (mark, dimensions) = (numbers.mark, setting.dimensions());
        let size = Size::take(&mut fields, mark)?;
        let sides = numbers.lengths(&size)?;
        let count = fields.read("count", |it| it.whole(mark))?.unwrap_or(1);
        let rotate = fields.read("rotate", Field::truth)?;
        // A yes keeps a box from turning too.
        let along = |it: &Field| it.truth().map(|has_one| has_one.then_some(Direction::Along));
        let grain = fields.read("grain", |it| along(it).or_else(|_| read_grain(it, dimensions)))?.flatten();
        let bands = take_bands(&mut fields, dimensions)?;
        let oversize = fields.read("oversize", |it| numbers.each_side(it, dimensions))?;
        let cut = fields.read("cut_size", |it| numbers.exactly(it, dimensions))?;
        let up = fields.read("upright", |it| sides_up(it, setting))?;
        let material = take_material(&mut fields)?;
        let weight_unit = fields.get("weight").and_then(|it| it.measure(mark).ok()?.unit);
        let weight = fields.read("weight", |it| numbers.weight(it))?;
        let max_load = fields.read("max_load", |it| numbers.weight(it))?;
        let stop = fields.read("stop", |it| it.whole(mark))?;
        let value = fields.read("value", |it| it.amount(mark))?;
        let fragile = fields.read("fragile", Field::truth)? == Some(true);
        let stackable = fields.read("stackable", Field::truth)? != Some(false);
        let set = fields.read("set", Field::text)?.filter(|name| !name.is_empty());
        let position = fields.read("position", |it| numbers.exactly(it, dimensions))?;
        let bin = fields.read("bin", |it| it.whole(None))?;
        let is_enabled = fields.read("enabled", Field::truth)? != Some(false);
        let line = fields.read("line", |it| it.whole::<u32>(None))?.map_or(line, u64::from);
        fields.finish()?;

        ensure!(!sides.is_empty(), "it needs a size");
        ensure!(sides.len() == dimensions, "it is {}D, but the bin is {dimensions}D", sides.len());
        ensure!(
            size.names.len() != 3
                || setting.demands.has_up_axis
                || Axes::named(&size.names).up() == setting.rules().up_axis,
            "its sides are {}, but the job's are {}",
            size.names.join(", "),
            setting.side_names.join(", ")
        );
        ensure!(bin.is_none() || position.is_some(), "it has a bin, and so needs a position");
        ensure!(cut.is_none() || oversize.is_none(), "it has a cut_size, to which no oversize is added");
        ensure!(stop != Some(0), "stop is 0, but stops count from 1");
        let most = WeightScale::MAX_STEPS;
        ensure!(weight.is_none_or(|weight| weight <= most.into()), "its weight is past the limit of {most}");
        let (rotate, up) = turning(rotate.or(grain.map(|_| false)), up, setting)?;
        let sides = std::array::from_fn(|axis| sides.get(axis).copied().unwrap_or(Length::ZERO));
        let grain = grain.filter(|_| dimensions == 2).map(|it| it.axis([setting.grain_axis(); 2]) as u8);
        let count = if is_enabled { count } else { 0 };
        Ok(Self {
            row: Row { line, sides: cut.unwrap_or(sides), count, rotate, up, grain, material: 0 },
            detail: Detail {
                weight: weight.unwrap_or_default(),
                max_load,
                stop,
                value,
                fragile: fragile || !stackable,
                set: None,
            },
            has_weight: weight.is_some(),
            weight_unit,
            material,
            set,
            place: position.map(|position| (bin.unwrap_or(0), position)),
            finish: Finish { oversize, size: cut.map(|_| sides), is_given: cut.is_some(), ..Finish::default() },
            bands: if size.names == ["width", "height"] { turned(bands) } else { bands },
        })
    }
}

/// Takes the names of an item's bands.
fn take_bands(fields: &mut Fields, dimensions: usize) -> Result<Edges<Option<String>>> {
    let mut bands = Edges::<Option<String>>::default();
    for (band, key) in bands.iter_mut().zip(BAND_FIELDS) {
        *band = fields.read(key, Field::text)?.filter(|name| !name.trim().is_empty());
        ensure!(band.is_none() || dimensions == 2, "{key} is for two dimensions, not {dimensions}");
    }
    Ok(bands)
}

/// One bit for each side that may point up; 0 if any may.
fn sides_up(field: &Field, setting: &Setting) -> Result<u8> {
    if let Ok(is_upright) = field.truth() {
        return Ok(u8::from(is_upright) << setting.rules().up_axis);
    }
    let names = &setting.side_names[..setting.dimensions().min(3)];
    field.entries()?.iter().try_fold(0, |bits, side| {
        let named = names.iter().position(|name| side.is(name));
        let axis = named.or_else(|| side.whole(None).ok().filter(|&axis: &usize| axis < names.len()));
        let expected = || format!("true, false, or some of the sides {}, or their indices", names.join(", "));
        Ok(bits | 1 << axis.ok_or_else(|| side.mistake(&expected()))?)
    })
}

/// Whether an item may turn, and which sides may then point up, by its own fields and by the rules.
fn turning(rotate: Option<bool>, up: Option<u8>, setting: &Setting) -> Result<(bool, u8)> {
    let (demands, vertical) = (&setting.demands, 1 << setting.rules().up_axis);
    let up = up.unwrap_or(if demands.upright { vertical } else { 0 });
    match rotate.unwrap_or(up != 0 || demands.rotate || demands.upright) {
        false if up != 0 && up & vertical == 0 => Err(anyhow!("upright needs a turn, but it may not rotate")),
        false => Ok((false, 0)),
        true if setting.dimensions() == 1 => bail!("it is allowed to rotate, which has no meaning in one dimension"),
        true => Ok((true, up)),
    }
}
