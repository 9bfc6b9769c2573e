//! What one column's name says: its role, its unit, and the order of its sides.

use super::vocabulary::{Meaning, folded, meaning, words};
use super::{Fit, Reading, Role, is};
use crate::units::{Quantity, Unit};

/// A longer text is no name.
const MAX_BYTES: usize = 200;
const UNKNOWN: Meaning = (Role::Ignore, Fit::Doubtful, 0);

#[derive(Clone)]
pub(super) struct Name {
    /// As the file has it.
    pub(super) text: String,
    /// Without case, accents, punctuation, unit, or what follows a bracket.
    pub(super) words: Vec<String>,
    /// The words in one.
    pub(super) key: String,
    pub(super) unit: Option<Unit>,
    /// Whether it is a side's, with words in brackets that may be an unknown unit.
    pub(super) has_riddle: bool,
    pub(super) role: Role,
    pub(super) fit: Fit,
    /// Its place in the vocabulary.
    pub(super) rank: usize,
    /// The sides of a cell that has them all, if the name lists them, as `H x W` does.
    pub(super) order: Vec<Role>,
}

impl Name {
    /// `Width (mm)`, `width_mm`, `Width in mm` and `WIDTH` are all `width`.
    pub(super) fn new(text: &str, reading: &Reading) -> Self {
        if reading.plain {
            return Self::plain(text);
        }
        let usable = if text.len() <= MAX_BYTES { text } else { "" };
        let mut parts: Vec<Vec<String>> = usable.split(['(', '[', ')', ']']).map(words_of).collect();
        parts.retain(|words| !words.is_empty());
        // The T of `L x W x T` is no tonne.
        let order = order_of(&parts.concat());
        let mut unit = Unit::from_name("in").filter(|_| usable.trim_end_matches([')', ']', ' ']).ends_with(['"', '″']));
        for (index, words) in parts.iter_mut().enumerate() {
            unit = take_unit(words, usize::from(index == 0)).or(unit);
        }
        let words = parts.first().cloned().unwrap_or_default();
        let (key, is_of_stock) = (words.concat(), reading.mapping.is_of_stock);
        let (mut role, mut fit, rank) = match meaning(&key, is_of_stock) {
            Some(found) if key.contains('x') => found,
            _ if !order.is_empty() => (Role::Size, Fit::Known, 0),
            Some(found) => found,
            None if text.starts_with('#') => {
                composed(&[&["no".into()], &words[..]].concat(), is_of_stock).unwrap_or((Role::Count, Fit::Doubtful, 0))
            }
            None => of_edge(&words).or_else(|| composed(&words, is_of_stock)).unwrap_or(UNKNOWN),
        };
        // Neither `Weight (kg/m)` nor `Weight (total)` is that of one item.
        if role == Role::Weight
            && parts.iter().skip(1).flatten().any(|word| !role.allows(word) && !is("one-item", word))
        {
            fit = Fit::Doubtful;
        }
        if let Some(own) = (is_of_stock && fit == Fit::Doubtful).then(|| role_in_stock(&words)).flatten() {
            (role, fit) = (own, Fit::Qualified);
        }
        let brackets = if role <= Role::Size { parts.get(1..).unwrap_or_default().concat() } else { Vec::new() };
        // `(inches, decimal)` names a unit, and neither `(point to heel)` nor `(less 3 mm each)` does.
        let has_number = brackets.iter().any(|word| word.contains(char::is_numeric));
        let named = usable.split(['(', '[', ')', ']', ',', ';']).skip(1).find_map(|part| Unit::from_name(part.trim()));
        unit = unit.or(named.filter(|unit| unit.quantity() == Quantity::Length && !has_number && !brackets.is_empty()));
        let is_known = |word: &String| role.allows(word) || side_of(word).is_some() || is("thing", word);
        let has_riddle = order.is_empty() && (has_number || unit.is_none()) && !brackets.iter().all(is_known);
        Self { text: text.into(), words, key, unit, has_riddle, role, fit, rank, order }
    }

    /// As version 1.0.0 read it.
    fn plain(text: &str) -> Self {
        let lower = text.to_lowercase().replace('×', "x");
        let unit_of = |word: &str| Unit::from_name(word).filter(|_| is("plain-unit", word));
        let (name, bracket) = lower.split_once(['(', '[']).unwrap_or((&lower, ""));
        let mut words = split(name);
        let last = words.last().filter(|_| words.len() > 1).and_then(|word| unit_of(word));
        words.truncate(words.len() - usize::from(last.is_some()));
        let (key, unit) = (words.concat(), last.or(unit_of(bracket.trim_matches([')', ']', ' ']))));
        let is_old = |role: Role| role.is_side() || matches!(role, Role::Size | Role::Weight | Role::Id | Role::Count);
        let found = meaning(&key, false).filter(|it| it.1 == Fit::Exact && (is_old(it.0) || it.0 == Role::Rotate));
        let (role, fit, rank) = found.unwrap_or(UNKNOWN);
        Self { text: text.into(), words, key, unit, has_riddle: false, role, fit, rank, order: Vec::new() }
    }

    /// Whether the column may be taken for this role.
    pub(super) fn is(&self, role: Role) -> bool {
        self.role == role && self.fit > Fit::Doubtful
    }

    pub(super) fn has(&self, class: &str) -> bool {
        self.words.iter().any(|word| is(class, word) || is(class, split_compound(word)[0]))
    }
}

fn split(text: &str) -> Vec<String> {
    text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).map(String::from).collect()
}

/// The unit that a cell such as `mm` or `(kg)` is.
pub(super) fn lone_unit(cell: &str) -> Option<Unit> {
    Unit::from_name(cell.trim_matches(['(', ')', '[', ']']))
}

/// `cutLength` is two words.
pub(super) fn words_of(text: &str) -> Vec<String> {
    let mut spaced = String::new();
    for character in text.chars() {
        spaced.extend((character.is_uppercase() && spaced.ends_with(char::is_lowercase)).then_some(' '));
        spaced.push(character);
    }
    split(&folded(&spaced))
}

/// Takes `mm` or `in mm` off the end, and leaves at least `least` words.
fn take_unit(words: &mut Vec<String>, least: usize) -> Option<Unit> {
    let [before @ .., last] = words.get(least..)? else { return None };
    let (unit, before) = (Unit::from_name(last)?, before.last().map_or("", String::as_str));
    // In `kg/m`, the metre is not the unit, and `long point` and `without feet` have none.
    if is("per", before) || is("before-point-or-feet", before) && last.starts_with(['p', 'f']) {
        return None;
    }
    words.truncate(words.len() - 1 - usize::from(is("before-unit", before)));
    Some(unit)
}

/// The side that a word or a letter stands for.
pub(super) fn side_of(word: &str) -> Option<Role> {
    meaning(word, false).map(|(role, ..)| role).filter(|&role| role <= Role::Thickness)
}

/// The sides that `Dimensions (H x W)`, `LxWxH in cm` or `Size LWH` lists; empty if the name lists none.
fn order_of(words: &[String]) -> Vec<Role> {
    let is_size = |word: &str| meaning(word, false).is_some_and(|it| it.0 == Role::Size) && !word.contains('x');
    let is_unit = |word: &str| word != "t" && Unit::from_name(word).is_some();
    let is_aside = |word: &str| ["thing", "inner", "outer"].iter().any(|class| is(class, word));
    let is_idle = |word: &str| is_size(word) || is_aside(word) || is("between-sides", word) || is_unit(word);
    let rest = words.iter().filter(|word| !is_idle(word)).flat_map(|word| word.split('x'));
    let mut names: Vec<String> = rest.filter(|name| !name.is_empty()).map(String::from).collect();
    if names.len() == 1 && names[0].len() <= 3 && words.iter().any(|word| is_size(word)) {
        names = names[0].chars().map(String::from).collect();
    }
    let order: Vec<Role> = names.iter().map(|name| side_of(name)).collect::<Option<_>>().unwrap_or_default();
    let is_distinct = order.iter().enumerate().all(|(index, role)| !order[..index].contains(role));
    if order.len() > 1 && is_distinct { order } else { Vec::new() }
}

/// The role of a name such as `Edge Length 1`, `Kante links` or `Top trim`, by the English words for its parts.
fn of_edge(words: &[String]) -> Option<Meaning> {
    let what = ["trim", "band"].into_iter().find(|class| words.iter().any(|word| is(class, word)))?;
    let rest = words.iter().filter(|word| ![what, "band", "filler"].iter().any(|class| is(class, word)));
    let (number, word): (String, String) = rest.flat_map(|word| word.chars()).partition(char::is_ascii_digit);
    let places = ["length-edge", "width-edge", "left", "right", "top", "bottom", "front", "back"];
    let side = side_of(&word).and_then(|side| places[..2].get(side as usize));
    let place = side.or(places.iter().find(|class| is(class, &word)))?.replace('-', "");
    meaning(&format!("{what}{place}{number}"), what == "trim").map(|(role, _, rank)| (role, Fit::Known, rank))
}

/// The role of a name of several words.
fn composed(words: &[String], is_of_stock: bool) -> Option<Meaning> {
    let words: Vec<&str> = words.iter().flat_map(|word| split_compound(word)).collect();
    let is_idle = |word: &&str| is("thing", word) || is("filler", word);
    let is_numbered = is("number", words.first()?);
    match words[..] {
        [_, .., last] if is_numbered && words[1..].iter().all(is_idle) && last.ends_with(['s', 'i']) => {
            return Some((Role::Count, Fit::Qualified, 0));
        }
        [thing, number] if is("thing", thing) && is("number", number) => return Some((Role::Id, Fit::Weak, 0)),
        _ => {}
    }
    let is_loose = |role: Role| matches!(role, Role::Id | Role::Variety);
    let fit_of = |word: &str, role: Role| {
        let fit = meaning(word, is_of_stock).filter(|it| it.0 == role)?.1;
        (fit >= if is_loose(role) { Fit::Weak } else { Fit::Known }).then_some(fit.min(Fit::Qualified))
    };
    let mut doubtful = None;
    for role in Role::all(is_of_stock).chain(Role::all(!is_of_stock)) {
        // `Part` alone is an id, but not `Part X`.
        let named = words.iter().filter(|word| !is_loose(role) || !is_idle(word)).filter_map(|word| fit_of(word, role));
        let rest: Vec<&str> = words.iter().copied().filter(|word| !is_idle(word) && !role.allows(word)).collect();
        let is_understood = rest.iter().all(|word| fit_of(word, role).is_some());
        if let Some(fit) = named.min().filter(|_| is_understood).or(fit_of(&rest.concat(), role)) {
            return Some((role, fit, 0));
        } else if role != Role::Id && words.iter().any(|word| word.len() > 1 && fit_of(word, role).is_some()) {
            doubtful = doubtful.or(Some(role));
        }
    }
    // `frame_count` and `No. of holes` count something else than the items.
    let is_hint = |word: &&str| is("counting", word) || is("counted", word);
    let is_foreign = |word: &&str| !is_idle(word) && !Role::Count.allows(word) && fit_of(word, Role::Count).is_none();
    let is_other =
        (is_numbered || words.contains(&"count")) && words.iter().any(is_foreign) && !words.iter().any(is_hint);
    let is_of_count = words.len() > 1 && (is_numbered || words.iter().any(|word| is("counting", word)));
    let role = is_of_count.then_some(Role::Count).or(doubtful);
    if is_other || role == Some(Role::Count) && words.iter().any(|word| is("uncounted", word)) {
        return Some(UNKNOWN);
    }
    role.map(|role| (role, Fit::Doubtful, 0))
}

/// The role of `Sheet Length` or `Qty on hand` in a stock file.
fn role_in_stock(words: &[String]) -> Option<Role> {
    let is_own = |word: &&str| !["of-stock", "in-stock", "inner", "outer"].iter().any(|class| is(class, word));
    match words.iter().flat_map(|word| split_compound(word)).filter(is_own).collect::<String>().as_str() {
        "" => words.iter().any(|word| is("in-stock", word)).then_some(Role::Count),
        key => meaning(key, true).filter(|found| found.1 > Fit::Weak).map(|found| found.0),
    }
}

/// `zuschnittlange` is two words, and `flange` is one.
fn split_compound(word: &str) -> Vec<&str> {
    let start = words("ending").find_map(|ending| word.strip_suffix(ending)).filter(|start| start.len() >= 3);
    start.map_or(vec![word], |start| vec![start, &word[start.len()..]])
}
