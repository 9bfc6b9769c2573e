//! Which columns tell materials apart.
//!
//! Some, such as `Colour`, `Alloy` or `Diameter`, may only describe a part or its stock. One counts in choosing
//! the stock where the other side speaks of the same: it has a column of that name, or one of its values.

use anyhow::Result;
use rustc_hash::FxHashSet;

use super::material::{Trait, is_shape};
use super::vocabulary::key_of;
use super::{Fit, Material, NoteKind, Role, Supply, Table, is};
use crate::job::text::quoted;

/// So many cells of the stock are looked at for a note.
const MAX_COMPARED: usize = 1000;

/// The columns that tell materials apart, each as the material, its variety, the thickness or the profile.
pub(super) fn material_columns(table: &Table, is_sawn: bool) -> Result<Vec<(usize, Role)>, String> {
    let Table { header, sides, reading, .. } = table;
    let (is_bar, has_length) = (reading.dimensions == 1, sides.axes.has(Role::Length));
    let mut columns: Vec<(usize, Role)> = Vec::new();
    let mut add = |found: &[usize], role: Role| columns.extend(found.iter().map(|&column| (column, role)));
    let mut names = header.candidates(Role::Material);
    names.sort_unstable();
    add(&names, Role::Material);
    // A sprite has a colour too, and a first column `Board` may name the part.
    let is_sawn = is_sawn || table.is_sawn();
    // The `Board type` in a list of cartons is nothing that the items are cut from.
    let is_of_cartons = reading.mapping.is_of_stock && reading.dimensions > 2;
    let mut varieties =
        header.all(|name| name.is(Role::Variety) && (name.fit > Fit::Weak && !is_of_cartons || is_sawn));
    varieties.retain(|&column| column > 0 || !header[column].has("thing") || header.best(Role::Id).is_some());
    // Beside a material it is a part of its own, which the stock need not state.
    add(&varieties, if names.is_empty() { Role::Material } else { Role::Variety });
    // A lone `T` is a thickness beside a length, and may be a time elsewhere.
    let thickness = header.best(Role::Thickness).filter(|&column| header[column].fit > Fit::Weak || has_length);
    add(thickness.as_slice(), Role::Thickness);
    add(&sides.across, if is_bar || thickness.is_some() { Role::Profile } else { Role::Thickness });
    // Beside a bar's length, its `size`, `section` or `diameter` is its profile.
    let section = header.iter().position(|name| is("section", &name.key) && name.fit != Fit::Stated && !reading.plain);
    let size = header.best(Role::Size).filter(|_| !reading.plain);
    let profile = header.best(Role::Profile).or(size.or(section).filter(|_| is_bar));
    add(profile.as_slice(), Role::Profile);
    if is_bar && has_length && profile.is_none() && sides.across.is_empty() && !reading.plain {
        add(&header.all(is_shape), Role::Profile);
    }
    columns.retain(|(column, _)| !sides.columns().contains(column));

    let Some(names) = &reading.mapping.group_by else {
        columns.retain(|&(column, _)| reading.is_cut || header[column].fit == Fit::Stated);
        return Ok(columns);
    };
    let known = |column| columns.iter().copied().find(|known| known.0 == column).unwrap_or((column, Role::Material));
    let chosen = names.iter().map(|name| header.named_by("--group-by", name).map(known));
    let mut chosen: Vec<(usize, Role)> = chosen.collect::<Result<_, _>>()?;
    if chosen.iter().all(|it| it.1 != Role::Material) {
        chosen.iter_mut().filter(|it| it.1 == Role::Variety).for_each(|it| it.1 = Role::Material);
    }
    Ok(chosen)
}

/// Settles the materials of the `stock`, and the columns of those of the items' `table`, whose first row is not read yet.
pub(super) fn pair(table: &mut Table, stock: &mut [&mut Supply]) -> Result<()> {
    let is_loose = |it: &(usize, Role)| Trait::is_loose(&table.header[it.0]);
    let is_plain =
        stock.iter().all(|it| it.count.is_none() && it.traits.is_empty() && it.material == Material::default());
    let has_doubts =
        stock.iter().flat_map(|it| &it.traits).any(|it| it.is_loose) || table.materials.iter().any(is_loose);
    let read = |table: &Table| Some(Trait::all(&table.materials, table));
    let rows = if has_doubts && !is_plain { table.sample_by(read)? } else { Vec::new() };
    let words = |place: usize| {
        let name = table.header[table.materials[place].0].key.clone();
        FxHashSet::from_iter(rows.iter().map(|row| key_of(&row[place].text)).chain([name]).filter(|it| !it.is_empty()))
    };
    let own: Vec<FxHashSet<String>> = (0..table.materials.len()).map(words).collect();

    // Each loose column of the stock that counts, with the role of the items' column that it answers.
    let mut paired: Vec<(String, Role)> = Vec::new();
    for it in stock.iter().flat_map(|supply| &supply.traits).filter(|it| it.is_loose) {
        let place = own.iter().position(|words| words.contains(&it.name) || words.contains(&key_of(&it.text)));
        let is_new = paired.iter().all(|known| known.0 != it.name);
        paired.extend(place.filter(|_| is_new).map(|place| (it.name.clone(), table.materials[place].1)));
    }
    let answer = |it: &Trait| paired.iter().find(|known| known.0 == it.name).map(|known| known.1);
    for supply in stock.iter_mut().filter(|supply| !supply.traits.is_empty()) {
        // Where the items are known by their colour alone, the stock's material is what they need not state.
        let is_renamed = supply.traits.iter().any(|it| it.role == Role::Variety && answer(it) == Some(Role::Material));
        let role = |it: &Trait| match it.role {
            _ if it.is_loose => answer(it),
            Role::Material if is_renamed => Some(Role::Variety),
            role => Some(role),
        };
        supply.material = Material::of(supply.traits.iter().filter_map(|it| Some((role(it)?, it))));
    }
    let unpaired = || stock.iter().flat_map(|it| &it.traits).filter(|it| it.is_loose && answer(it).is_none());
    let has_name = table.materials.iter().any(|it| it.1 == Role::Material);
    let differs = |it: &Trait| unpaired().find(|first| first.name == it.name).is_some_and(|own| own.text != it.text);
    let may_matter = |it: &&Trait| has_name && it.role == Role::Material || table.is_sawn() && differs(it);
    let is_by_names = table.reading.mapping.group_by.is_none();
    if let Some(it) = unpaired().take(MAX_COMPARED).find(may_matter).filter(|_| is_by_names) {
        let text = format!("the stock's column {} has no effect, as the items do not state it", quoted(&it.name));
        table.note(NoteKind::Decision, text);
    }

    // A finish may come after the saw, and stock with a count could not be shared among colours.
    let is_counted = stock.iter().any(|it| it.count.is_some());
    let columns = std::mem::take(&mut table.materials);
    for (&(column, role), words) in columns.iter().zip(&own) {
        let (name, stated) = (&table.header[column], || stock.iter().map(|it| it.material.part(role)));
        let is_answered = stated().any(|it| words.contains(&key_of(it))) || paired.iter().any(|it| it.0 == name.key);
        let is_idle = stated().any(|it| !it.is_empty()) || is_counted || role == Role::Variety && name.has("applied");
        if is_by_names && Trait::is_loose(name) && name.fit <= Fit::Weak && !is_answered && is_idle {
            table.decide(column, role, "{name} has no effect, as the stock does not state it; --group-by gives it one");
        } else {
            table.materials.push((column, role));
        }
    }
    Ok(())
}
