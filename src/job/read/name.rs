//! What one column's name says: its role, its unit, and the order of its sides.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::vocabulary::{COUNTING, FILLERS, IN_STOCK, NUMBERS, OF_STOCK, Role, THINGS, WORDS, Words, folded, has};
use crate::units::Unit;

/// A longer text is no name.
const MAX_BYTES: usize = 200;
/// German joins these to the word before them.
const ENDINGS: &str = "lange laenge breite hohe hoehe tiefe starke dicke gewicht menge anzahl length width height qty";

/// How sure it is that a name means its role.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fit {
    /// It has a word that is not understood, as in `Edge Length 1`. It is never taken.
    Doubtful,
    /// It is taken only if no other column has the role.
    Weak,
    /// It has more words, which change nothing, as in `Cut Length`.
    Qualified,
    Known,
    Exact,
    /// A flag says so.
    Stated,
}

#[derive(Clone)]
pub(super) struct Name {
    /// As the file has it.
    pub(super) text: String,
    /// Without case, accents, punctuation, unit, or what follows a bracket.
    pub(super) words: Vec<String>,
    /// The words in one.
    pub(super) key: String,
    pub(super) unit: Option<Unit>,
    pub(super) role: Role,
    pub(super) fit: Fit,
    /// Its place among the role's names with this fit.
    pub(super) rank: usize,
    /// The sides of a cell that has them all, if the name lists them, as `H x W` does.
    pub(super) order: Vec<Role>,
}

impl Name {
    /// `Width (mm)`, `width_mm`, `Width in mm` and `WIDTH` are all `width`.
    pub(super) fn new(text: &str) -> Self {
        let usable = if text.len() <= MAX_BYTES { text } else { "" };
        let mut parts: Vec<Vec<String>> = usable.split(['(', '[', ')', ']']).map(words_of).collect();
        parts.retain(|words| !words.is_empty());
        // The T of `L x W x T` is no tonne.
        let order = order_of(&parts.concat());
        let mut unit =
            usable.trim_end_matches([')', ']', ' ']).ends_with(['"', '″']).then(|| Unit::from_name("in")).flatten();
        for (index, words) in parts.iter_mut().enumerate() {
            unit = take_unit(words, usize::from(index == 0)).or(unit);
        }
        let words = parts.first().cloned().unwrap_or_default();
        let key = words.concat();
        let (mut role, mut fit, rank) = match listed(&key) {
            _ if !order.is_empty() && key != "wxh" && key != "wxhxd" => (Role::Size, Fit::Known, 0),
            Some(found) => found,
            None if text.starts_with('#') && !words.is_empty() => {
                let (role, fit) =
                    composed(&[&["no".into()], &words[..]].concat()).unwrap_or((Role::Count, Fit::Doubtful));
                (role, fit, 0)
            }
            None => composed(&words).map_or((Role::Ignore, Fit::Doubtful, 0), |(role, fit)| (role, fit, 0)),
        };
        // Neither `Weight (kg/m)` nor `Weight (total)` is that of one item.
        if role == Role::Weight
            && parts.iter().skip(1).flatten().any(|word| !has("each per unit piece net gross", word))
        {
            fit = Fit::Doubtful;
        }
        if role == Role::Ignore && (is_misspelt_count(&key) || text.trim() == "#") {
            role = Role::Count;
        }
        Self { text: text.into(), words, key, unit, role, fit, rank, order }
    }

    /// Whether the column may be taken for this role.
    pub(super) fn is(&self, role: Role) -> bool {
        self.role == role && self.fit > Fit::Doubtful
    }

    /// Reads the name again without the words that only say that it is of the stock.
    pub(super) fn read_as_stock(&mut self) {
        let rest: Vec<String> =
            self.words.iter().filter(|word| !has(OF_STOCK, word) && !has(IN_STOCK, word)).cloned().collect();
        let found = match listed(&rest.concat()) {
            None if rest.is_empty() && self.words.iter().any(|word| has(IN_STOCK, word)) => Some(Role::Count),
            found => found.filter(|found| found.1 > Fit::Weak).map(|found| found.0),
        };
        if let Some(role) = found {
            (self.role, self.fit) = (role, Fit::Qualified);
        }
    }

    /// Whether it may hold a count, though it is not taken for one.
    pub(super) fn hints_at_count(&self) -> bool {
        let has_other_role = self.role == Role::Unit || self.key == "nombre";
        self.fit != Fit::Stated && (self.role == Role::Count || has_other_role)
    }
}

/// `cutLength` is two words.
pub(super) fn words_of(text: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut previous = ' ';
    for character in text.chars() {
        if previous.is_lowercase() && character.is_uppercase() {
            spaced.push(' ');
        }
        spaced.push(character);
        previous = character;
    }
    folded(&spaced).split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).map(String::from).collect()
}

/// Takes `mm` or `in mm` off the end, and leaves at least `least` words.
fn take_unit(words: &mut Vec<String>, least: usize) -> Option<Unit> {
    let unit = words.last().filter(|_| words.len() > least).and_then(|word| Unit::from_name(word))?;
    // In `kg/m`, the metre is not the unit.
    if words.len() > least + 1 && (words[words.len() - 2] == "per" || has("g kg lb lbs", &words[words.len() - 2])) {
        return None;
    }
    words.pop();
    if words.len() > least && words.last().is_some_and(|word| has("in en", word)) {
        words.pop();
    }
    Some(unit)
}

/// The role that a whole name has in the lists.
fn listed(key: &str) -> Option<(Role, Fit, usize)> {
    static INDEX: LazyLock<FxHashMap<&str, (Role, Fit, usize)>> = LazyLock::new(|| {
        let mut index = FxHashMap::default();
        for &Words { role, exact, known, weak, doubtful, .. } in &WORDS {
            for (fit, list) in [(Fit::Exact, exact), (Fit::Known, known), (Fit::Weak, weak), (Fit::Doubtful, doubtful)]
            {
                index.extend(list.split_ascii_whitespace().zip(0..).map(|(word, rank)| (word, (role, fit, rank))));
            }
        }
        index
    });
    INDEX.get(key).copied()
}

/// The side that a word or a letter stands for.
pub(super) fn side_of(word: &str) -> Option<Role> {
    listed(word).map(|(role, ..)| role).filter(|role| role.is_side() || *role == Role::Thickness)
}

/// The sides that `Dimensions (H x W)`, `LxWxH in cm` or `Size LWH` lists; empty if the name lists none.
fn order_of(words: &[String]) -> Vec<Role> {
    let is_size = |word: &str| listed(word).is_some_and(|(role, ..)| role == Role::Size) && !word.contains('x');
    let is_idle = |word: &str| {
        is_size(word) || has(THINGS, word) || has("by en", word) || word != "t" && Unit::from_name(word).is_some()
    };
    let rest = words.iter().filter(|word| !is_idle(word)).flat_map(|word| word.split('x'));
    let mut names: Vec<String> = rest.filter(|name| !name.is_empty()).map(String::from).collect();
    if names.len() == 1 && names[0].len() <= 3 && words.iter().any(|word| is_size(word)) {
        names = names[0].chars().map(String::from).collect();
    }
    let order: Vec<Role> = names.iter().map(|name| side_of(name)).collect::<Option<_>>().unwrap_or_default();
    let is_distinct = order.iter().enumerate().all(|(index, role)| !order[..index].contains(role));
    if order.len() > 1 && is_distinct { order } else { Vec::new() }
}

/// The role of a name of several words.
fn composed(words: &[String]) -> Option<(Role, Fit)> {
    let words: Vec<&str> = words.iter().flat_map(|word| split_compound(word)).collect();
    let is_idle = |word: &str| has(THINGS, word) || has(FILLERS, word);
    let is_plural = |word: &str| has(THINGS, word) && word.ends_with(['s', 'i']);
    match words[..] {
        [number, .., last]
            if has(NUMBERS, number) && is_plural(last) && words[1..].iter().all(|word| is_idle(word)) =>
        {
            return Some((Role::Count, Fit::Qualified));
        }
        [thing, number] if has(THINGS, thing) && has(NUMBERS, number) => return Some((Role::Id, Fit::Weak)),
        _ => {}
    }
    let is_of_count = has(NUMBERS, words.first()?) || words.iter().any(|word| has(COUNTING, word));
    let mut doubtful = (is_of_count && words.len() > 1).then_some(Role::Count);
    let roles: Vec<Role> = words.iter().filter_map(|word| Some(listed(word)?.0)).collect();
    for Words { role, exact, known, weak, beside, .. } in WORDS.iter().filter(|words| roles.contains(&words.role)) {
        let is_name = |word: &&str| has(exact, word) || has(known, word);
        let is_weak_id = |word: &&str| *role == Role::Id && has(weak, word);
        if words.iter().all(|word| is_name(word) || is_weak_id(word) || is_idle(word) || has(beside, word)) {
            // `Part` alone is an id, but not `Part X`.
            if words.iter().any(|word| (is_name(word) || is_weak_id(word)) && (*role != Role::Id || !is_idle(word))) {
                return Some((*role, if words.iter().any(is_weak_id) { Fit::Weak } else { Fit::Qualified }));
            }
        } else if *role != Role::Id && words.iter().any(|word| is_name(word) && word.len() > 1) {
            doubtful = doubtful.or(Some(*role));
        }
    }
    doubtful.map(|role| (role, Fit::Doubtful))
}

/// `zuschnittlange` is two words, and `flange` is one.
fn split_compound(word: &str) -> Vec<&str> {
    let start = ENDINGS.split(' ').find_map(|ending| word.strip_suffix(ending)).filter(|start| start.len() >= 3);
    start.map_or(vec![word], |start| vec![start, &word[start.len()..]])
}

/// Whether one slip of the fingers makes it `count` or `quantity`.
fn is_misspelt_count(key: &str) -> bool {
    ["count", "quantity"].iter().any(|word| {
        let (typed, word) = (key.as_bytes(), word.as_bytes());
        let start = typed.iter().zip(word).take_while(|(a, b)| a == b).count();
        let (typed, word) = (&typed[start..], &word[start..]);
        let end = typed.iter().rev().zip(word.iter().rev()).take_while(|(a, b)| a == b).count();
        match (&typed[..typed.len() - end], &word[..word.len() - end]) {
            ([a, b], [c, d]) => (a, b) == (d, c),
            (typed, word) => typed.len() <= 1 && word.len() <= 1,
        }
    })
}
