//! Packings in JSON.

use anyhow::{Context, Result, anyhow, ensure};
use serde_json::value::RawValue;

use super::forms::{Cut, Layout, LeftOut, Placement, Region, Whole};
use super::{
    BinClaim, Claims, Document, Entry, ListedCut, ListedLayout, ListedRegion, Listing, Unplaced, about, bin_number,
    claims, totals,
};
use crate::MAX_DIMENSIONS;
use crate::job::memory::{collect, push, try_collect};
use crate::job::read::Lengths;
use crate::job::read::json::{List, parse, text};
use crate::job::text::length;
use crate::units::{Length, Notation};

/// Reads a whole packing, or a bare array of placements.
pub(crate) fn read(name: &str, json: &str, dimensions: usize) -> Result<Document> {
    let context = || format!("{name} is not a whole packing in JSON");
    let reader = Reader { name, dimensions };
    if json.trim_start().starts_with('[') {
        let placements = reader.placements(serde_json::from_str(json).with_context(context)?)?;
        return Ok(Document { placements: Some(placements), ..Document::default() });
    }
    let Whole { placements, layouts, unplaced, materials } = serde_json::from_str(json).with_context(context)?;
    let list = |raw: Option<_>| raw.filter(|raw: &&RawValue| raw.get().starts_with('[')).map(parse::<List>).transpose();
    let layouts = list(layouts.filter(|raw| placements.is_none() || raw.get().contains("\"first_bin\"")));
    let layouts = layouts.map_err(anyhow::Error::msg)?;
    ensure!(placements.is_some() || layouts.is_some(), "{}: it has neither `placements` nor `layouts`", context());
    let unplaced = list(unplaced).map_err(anyhow::Error::msg)?.map_or(Vec::new(), |list| list.0);
    let materials = list(materials).ok().flatten().map_or(Vec::new(), |list| list.0);
    Ok(Document {
        placements: placements.map(|list| reader.placements(list)).transpose()?,
        layouts: layouts.map(|list| reader.layouts(list)).transpose()?,
        unplaced: Some(reader.each("unplaced", unplaced, left_out)?),
        totals: totals::read(json).with_context(context)?,
        materials: collect(materials.into_iter().filter_map(|raw| totals::read(raw.get()).ok()))?,
    })
}

struct Reader<'a> {
    name: &'a str,
    dimensions: usize,
}

impl Reader<'_> {
    fn fault(&self, path: &str, index: usize, message: String) -> anyhow::Error {
        anyhow!("{}, {path}[{index}]: {message}", self.name)
    }

    fn each<T>(
        &self,
        path: &str,
        list: Vec<&RawValue>,
        read: impl Fn(&RawValue) -> Result<T, String>,
    ) -> Result<Vec<T>> {
        try_collect(
            list.into_iter().enumerate().map(|(index, raw)| read(raw).map_err(|fault| self.fault(path, index, fault))),
        )
    }

    fn placements(&self, list: List) -> Result<Listing> {
        let mut listing = Listing::default();
        self.append(&mut listing, "placements", list, None)?;
        Ok(listing)
    }

    /// Appends placements, or the items of the layout with this index, which says this of their bin. Of those, it returns
    /// what they claim for a workshop.
    fn append(
        &self,
        listing: &mut Listing,
        path: &str,
        list: List,
        layout: Option<(u64, BinClaim)>,
    ) -> Result<Vec<(usize, Claims)>> {
        let mut shop = Vec::new();
        for (index, raw) in list.0.into_iter().enumerate() {
            let fault = |message: String| self.fault(path, index, message);
            let fields: Placement = parse(raw).map_err(fault)?;
            let id = fields.id.map(text).transpose().map_err(fault)?.unwrap_or_default();
            let blame = |message: String| fault(about(&id, message));
            let (bin, claim) = layout.clone().map_or_else(|| self.bin(&fields).map_err(blame), Ok)?;
            let entry = Entry {
                bin,
                position: self.lengths("position", &fields.position).map_err(blame)?,
                size: self.sides("size", &fields.size).map_err(blame)?,
                rotated: fields.rotated,
                claim: listing.index_of(claim)?,
                line: whole(fields.line),
                order: if layout.is_some() { index.try_into().ok() } else { whole(fields.order) },
            };
            listing.push(&id, entry)?;
            let own =
                claims([("finished_size", fields.finished_size), ("bands", fields.bands), ("grain", fields.grain)]);
            if layout.is_some() && !own.is_empty() {
                push(&mut shop, (index, own))?;
            }
        }
        Ok(shop)
    }

    fn bin(&self, fields: &Placement) -> Result<(u64, BinClaim), String> {
        let number = bin_number(plain(fields.bin.ok_or("missing field `bin`")?), Notation::Usual)?;
        let material = fields.material.map(text).transpose()?.map(String::from);
        Ok((number, BinClaim { size: self.sides("bin_size", &fields.bin_size)?, stock: whole(fields.stock), material }))
    }

    fn layouts(&self, list: List) -> Result<Listing> {
        let mut listing = Listing::default();
        for (index, raw) in list.0.into_iter().enumerate() {
            let fault = |message: String| self.fault("layouts", index, message);
            let own @ Layout { first_bin, repeats, stock, cost, weight, gross_weight, .. } =
                parse(raw).map_err(fault)?;
            ensure!(!own.items.0.is_empty() && repeats > 0, fault("it has no items, or no repeats".into()));
            let size = self.sides("bin_size", &own.bin_size).map_err(fault)?;
            let (claim, path) =
                (BinClaim { size, stock, material: own.material }, |it| format!("layouts[{index}].{it}"));
            let item_shop = self.append(&mut listing, &path("items"), own.items, Some((index as u64, claim)))?;
            let [cuts, offcuts] = [own.cuts, own.offcuts].map(|list| list.map_or(Vec::new(), |list| list.0));
            let layout = ListedLayout {
                first_bin,
                repeats,
                cost,
                weight,
                gross_weight,
                centre_of_gravity: own.centre_of_gravity,
                cuts: self.each(&path("cuts"), cuts, |raw| self.cut(parse(raw)?))?,
                offcuts: self.each(&path("offcuts"), offcuts, |raw| self.region(parse(raw)?))?,
                shop: claims([
                    ("cut_length", own.cut_length),
                    ("turns", own.turns),
                    ("grain", own.grain),
                    ("trim", own.trim),
                ]),
                item_shop,
            };
            push(&mut listing.layouts, layout)?;
        }
        Ok(listing)
    }

    fn cut(&self, Cut { piece, axis, position, kerf, stage }: Cut) -> Result<ListedCut, String> {
        let (position, kerf) =
            (length("position", plain(position), Notation::Usual)?, length("kerf", plain(kerf), Notation::Usual)?);
        Ok(ListedCut { piece: self.region(piece)?, axis, position, kerf, stage })
    }

    fn region(&self, Region { position, size }: Region) -> Result<ListedRegion, String> {
        Ok((self.lengths("position", &position)?, self.lengths("size", &size)?))
    }

    fn sides(&self, what: &str, list: &Option<List>) -> Result<Option<Lengths>, String> {
        list.as_ref().map(|list| self.lengths(what, list)).transpose()
    }

    fn lengths(&self, what: &str, list: &List) -> Result<Lengths, String> {
        if list.0.len() != self.dimensions {
            return Err(format!("{what} is {}D, and the bin is {}D", list.0.len(), self.dimensions));
        }
        let mut lengths = [Length::ZERO; MAX_DIMENSIONS];
        for (slot, raw) in lengths.iter_mut().zip(&list.0) {
            *slot = length(what, plain(raw), Notation::Usual)?;
        }
        Ok(lengths)
    }
}

/// An object, or just an id for one copy.
fn left_out(raw: &RawValue) -> Result<Unplaced, String> {
    let bare = LeftOut { id: raw, count: None, line: None, reason: None };
    let LeftOut { id, count, line, reason } = if raw.get().starts_with('{') { parse(raw)? } else { bare };
    Ok(Unplaced {
        id: text(id)?.into(),
        count: count.unwrap_or(1),
        line,
        reason: reason.and_then(|raw| parse(raw).ok()),
    })
}

fn whole<T: std::str::FromStr>(raw: Option<&RawValue>) -> Option<T> {
    raw?.get().parse().ok()
}

/// A number's text, whether or not it is in quotes, as a fraction is.
fn plain(raw: &RawValue) -> &str {
    raw.get().trim_matches('"')
}
