//! What a column can hold, and the words of `vocabulary.toml` for it.

use std::fmt;
use std::sync::LazyLock;

use rustc_hash::FxHashMap;
use toml::de::DeTable;

/// Each plain letter, and then those that are read as it.
const LETTERS: &str = "aàáâãäåăąạảấầẩẫậắằẳẵặ cçćč dďđ eèéêëęěẹẻẽếềểễệ iìíîïĩỉị lł nñńň oòóôõöőơọỏốồổỗộớờởỡợ rř sśšșş \
    tťțţ uùúûüůűũưụủứừửữự yý zźżž x× °º";

/// The files that a role is read in.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Scope {
    Items,
    Stock,
    Both,
}

macro_rules! roles {
    ($($role:ident $name:literal $scope:ident,)*) => {
        /// What a column holds. A new one needs a line here, its names in `vocabulary.toml`, and a line where its file
        /// is read.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub(super) enum Role { $($role),* }
        const ROLES: &[(Role, &str, Scope)] = &[$((Role::$role, $name, Scope::$scope)),*];
    };
}

roles! {
    Length "length" Both, Width "width" Both, Height "height" Both, Depth "depth" Both, Duration "duration" Both,
    Thickness "thickness" Both, Size "size" Both, Material "material" Both, Variety "variety" Both,
    Profile "profile" Both, Id "id" Both, Count "count" Both, Unit "unit" Both,
    WeightUnit "weight_unit" Both, Enabled "enabled" Both,
    Disabled "disabled" Both, Weight "weight" Items, Value "value" Items, Set "set" Items, Rotate "rotate" Items,
    Oriented "oriented" Items, Grain "grain" Both, Upright "upright" Items, Fragile "fragile" Items,
    Stackable "stackable" Items, MaxLoad "max_load" Items, Stop "stop" Items,
    Cost "cost" Stock, MaxWeight "max-weight" Stock, Tare "tare" Stock, Blocked "blocked" Stock,
    BandW1 "band_w1" Items, BandW2 "band_w2" Items, BandL1 "band_l1" Items, BandL2 "band_l2" Items,
    Banding "banding" Items, Oversize "oversize" Items,
    X "x" Items, Y "y" Items, Z "z" Items, T "t" Items, Bin "bin" Items,
    Trim "trim" Stock, TrimLeft "trim_left" Stock, TrimRight "trim_right" Stock, TrimTop "trim_top" Stock,
    TrimBottom "trim_bottom" Stock, Ignore "ignore" Both,
}

impl Role {
    pub(super) const SIDES: [Self; 5] = [Self::Length, Self::Width, Self::Height, Self::Depth, Self::Duration];
    pub(super) const BANDS: [Self; 4] = [Self::BandW1, Self::BandW2, Self::BandL1, Self::BandL2];
    pub(super) const TRIMS: [Self; 4] = [Self::TrimLeft, Self::TrimRight, Self::TrimTop, Self::TrimBottom];
    pub(super) const POSITIONS: [Self; 4] = [Self::X, Self::Y, Self::Z, Self::T];
    pub(super) const COUNT: usize = ROLES.len();

    /// Those of a stock file, or else those of an item file.
    pub(super) fn all(is_of_stock: bool) -> impl Iterator<Item = Self> {
        ROLES.iter().map(|entry| entry.0).filter(move |role| role.is_in(is_of_stock))
    }

    /// The role that a flag calls so.
    pub(super) fn named(name: &str) -> Option<Self> {
        let name = name.trim().replace('-', "_");
        Self::all(false).find(|&role| role != Self::Variety && role.name().eq_ignore_ascii_case(&name))
    }

    fn is_in(self, is_of_stock: bool) -> bool {
        ROLES[self as usize].2 != if is_of_stock { Scope::Items } else { Scope::Stock }
    }

    pub(super) fn is_side(self) -> bool {
        self <= Self::Duration
    }

    pub(super) fn is_band(self) -> bool {
        (Self::BandW1..=Self::Banding).contains(&self)
    }

    pub(super) fn name(self) -> &'static str {
        ROLES[self as usize].1
    }

    /// Whether the word changes nothing beside one of the role's names.
    pub(super) fn allows(self, word: &str) -> bool {
        is(self.name(), word) || (self.is_side() || self == Self::Size) && (is("side", word) || is("cut", word))
    }
}

impl fmt::Display for Role {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.name())
    }
}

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

/// A role, how well a name fits it, and the name's place in the vocabulary.
pub(super) type Meaning = (Role, Fit, usize);

#[derive(Default)]
struct Vocabulary {
    names: FxHashMap<String, Vec<Meaning>>,
    /// The words of each class, and those beside each role, with their places.
    classes: FxHashMap<String, FxHashMap<String, usize>>,
}

static VOCABULARY: LazyLock<Vocabulary> = LazyLock::new(|| {
    fn entries<'a>(table: &'a DeTable<'a>) -> impl Iterator<Item = (&'a str, &'a DeTable<'a>)> {
        table.iter().map(|(key, value)| (&**key.get_ref(), value.get_ref().as_table().expect("it is a table")))
    }
    let document = DeTable::parse(include_str!("vocabulary.toml")).expect("the vocabulary is TOML");
    let (mut all, mut rank) = (Vocabulary::default(), 0..);
    let fits = [("exact", Fit::Exact), ("known", Fit::Known), ("weak", Fit::Weak), ("doubtful", Fit::Doubtful)];
    for (kind, lists) in entries(document.get_ref()).flat_map(|language| entries(language.1)) {
        for (key, list) in lists.iter().map(|(key, list)| (&**key.get_ref(), list.get_ref().as_str())) {
            let words = list.expect("it is text").split_ascii_whitespace().map(key_of);
            let Some(&(_, fit)) = fits.iter().find(|fit| fit.0 == kind) else {
                all.classes.entry(key.into()).or_default().extend(words.zip(&mut rank));
                continue;
            };
            let role = ROLES.iter().find(|role| role.1 == key).expect("it is a role").0;
            words.zip(&mut rank).for_each(|(word, rank)| all.names.entry(word).or_default().push((role, fit, rank)));
        }
    }
    all
});

/// What a whole name means. Where it has a role in both kinds of file, that of this kind counts.
pub(super) fn meaning(key: &str, is_of_stock: bool) -> Option<Meaning> {
    let meanings = VOCABULARY.names.get(key)?;
    meanings.iter().find(|meaning| meaning.0.is_in(is_of_stock)).or(meanings.first()).copied()
}

/// Whether a word, as [`key_of`] leaves it, is of this class.
pub(super) fn is(class: &str, word: &str) -> bool {
    place(class, word).is_some()
}

/// Where a word of this class stands in the vocabulary.
pub(super) fn place(class: &str, word: &str) -> Option<usize> {
    VOCABULARY.classes.get(class)?.get(word).copied()
}

pub(super) fn words(class: &str) -> impl Iterator<Item = &'static str> {
    VOCABULARY.classes[class].keys().map(String::as_str)
}

/// In lower case, and without accents.
pub(super) fn folded(text: &str) -> String {
    if text.is_ascii() {
        return text.to_ascii_lowercase();
    }
    let plain = |letter: char| {
        let place = (!letter.is_ascii()).then(|| LETTERS.find(letter)).flatten();
        place.and_then(|at| LETTERS[LETTERS[..at].rfind(' ').map_or(0, |space| space + 1)..].chars().next())
    };
    let is_accent = |letter: &char| matches!(letter, '\u{300}'..='\u{36f}' | '\u{64b}'..='\u{652}');
    let lower = text.to_lowercase().replace('ß', "ss");
    lower.chars().filter(|letter| !is_accent(letter)).map(|letter| plain(letter).unwrap_or(letter)).collect()
}

/// The same without spaces and hyphens.
pub(super) fn key_of(text: &str) -> String {
    let mut key = folded(text);
    key.retain(|letter| letter != ' ' && (letter != '-' || text.len() == 1));
    key
}

/// A cell's yes or no.
#[inline]
pub(super) fn truth(cell: &str) -> Option<bool> {
    let cell = cell.trim();
    let is_any = |words: [&str; 6]| words.iter().any(|word| word.eq_ignore_ascii_case(cell));
    match cell {
        _ if is_any(["0", "false", "no", "n", "f", "0.0"]) => Some(false),
        _ => is_any(["1", "true", "yes", "y", "t", "1.0"]).then_some(true),
    }
}

/// The same in more languages, for a column that is known to hold one.
#[inline]
pub(super) fn answer(cell: &str) -> Option<bool> {
    truth(cell).or_else(|| {
        let word = folded(cell.trim());
        is("yes", &word).then_some(true).or(is("no", &word).then_some(false))
    })
}

/// The same where a cross is a yes.
pub(super) fn marked(cell: &str) -> Option<bool> {
    answer(cell).or(cell.eq_ignore_ascii_case("x").then_some(true))
}

#[test]
fn no_name_has_two_meanings_in_one_file() {
    for (name, meanings) in &VOCABULARY.names {
        let count = |is_of_stock| meanings.iter().filter(|meaning| meaning.0.is_in(is_of_stock)).count();
        assert!(count(false) <= 1 && count(true) <= 1 && name.chars().all(char::is_alphanumeric), "{name}");
    }
}
