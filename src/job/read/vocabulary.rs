//! What a column can hold, and the words that people use for it.
//!
//! Words are in lower case, without accents, spaces or punctuation. The languages are English, German, French, Spanish
//! and Italian, with a few more for counts.

use std::fmt;

use clap::ValueEnum;

/// What a column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(super) enum Role {
    Id,
    Count,
    Length,
    Width,
    Height,
    Depth,
    Duration,
    Size,
    Unit,
    Material,
    Thickness,
    Profile,
    Weight,
    Value,
    Rotate,
    Grain,
    Upright,
    Fragile,
    Stackable,
    Enabled,
    Disabled,
    Ignore,
    #[value(skip)]
    Cost,
    #[value(skip)]
    MaxWeight,
}

impl Role {
    pub(super) const SIDES: [Self; 5] = [Self::Length, Self::Width, Self::Height, Self::Depth, Self::Duration];

    pub(super) fn is_side(self) -> bool {
        Self::SIDES.contains(&self)
    }

    pub(super) fn name(self) -> &'static str {
        WORDS
            .iter()
            .find(|words| words.role == self)
            .and_then(|words| words.exact.split(' ').next())
            .unwrap_or("ignore")
    }
}

impl fmt::Display for Role {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.name())
    }
}

/// Lists of words, with spaces between them. In each, earlier words are preferred. No name is in two.
pub(super) struct Words {
    pub(super) role: Role,
    /// The role's own name, and those that need no remark.
    pub(super) exact: &'static str,
    /// Other names for it.
    pub(super) known: &'static str,
    /// Names that mean it only if no other column does.
    pub(super) weak: &'static str,
    /// Names that may mean it, or something else.
    pub(super) doubtful: &'static str,
    /// Words that change nothing beside one of its names, as [`FILLERS`] beside any.
    pub(super) beside: &'static str,
}

const fn words(role: Role, exact: &'static str, known: &'static str) -> Words {
    Words { role, exact, known, weak: "", doubtful: "", beside: "" }
}

const fn side(role: Role, exact: &'static str, known: &'static str, weak: &'static str) -> Words {
    Words { weak, beside: OF_SIDES, ..words(role, exact, known) }
}

/// What is packed.
pub(super) const THINGS: &str = "part parts item items piece pieces panel panels board boards bar box boxes carton cartons \
    case package packages parcel pallet pallets product component element cut cuts rect rectangle \
    teil teile bauteil artikel pieza piezas pezzo pezzi panneau colis";
/// Those that may as well be what the items go into.
pub(super) const HOLDERS: &str = "panel board bar box carton case package parcel pallet rect rectangle panneau colis";
pub(super) const FILLERS: &str = "of the de du des di del della da d der";
/// With one of the [`THINGS`], these make an id (`Part No`), or with `of` a count.
pub(super) const NUMBERS: &str = "no nr num number n nb nombre numero nummer";
/// Words that hint at a count wherever they stand in a name.
pub(super) const COUNTING: &str = "many required reqd needed ordered amount units repeats times";
/// In a stock file, these change nothing beside another name, and the second are also a count on their own.
pub(super) const OF_STOCK: &str = "sheet bin container inner inside internal usable in on";
pub(super) const IN_STOCK: &str = "available hand stock bestand disponible disponibile existencias";
/// Words that make a side that of something else than the item.
pub(super) const OTHER_THINGS: &str = "edge edging band banding bin sheet stock page atlas total max min kerf offcut kante \
    chant canto bordo container";
const OF_SIDES: &str = "cutting finished finish final net gross raw rough blank overall outer outside external actual \
    required nominal size dim dimension x y z zuschnitt fertig fertigmass roh rohmass mass netto brutto coupe debit brut \
    brute fini finie finale corte bruto bruta neto neta taglio finita finito grezza grezzo";

/// A name of several words is tried against these in order.
pub(super) const WORDS: [Words; 23] = [
    Words {
        weak: "t th gauge",
        beside: "material sheet stock plate wall cutting finished final raw rough nominal platten",
        ..words(Role::Thickness, "thickness", "thick thk dicke starke staerke epaisseur espesor grosor spessore")
    },
    side(Role::Length, "length len l", "lange laenge longueur largo longitud lunghezza lenght", "lg lgth long lng"),
    side(Role::Width, "width w", "breite largeur ancho anchura larghezza breadth widht", "b wd wid wide larg"),
    side(Role::Height, "height h", "hohe hoehe hauteur alto altura altezza heigth hight", "ht hgt high haut"),
    side(Role::Depth, "depth d", "tiefe profondeur profundidad profondita", "dp deep fondo prof"),
    side(Role::Duration, "duration", "", ""),
    side(
        Role::Size,
        "size dimensions dims wxh widthxheight wxhxd",
        "dimension abmessung abmessungen masse grosse groesse taille dimensiones medidas tamano dimensioni misure",
        "",
    ),
    words(Role::MaxWeight, "maxweight", "maximumweight weightlimit maxload payload maxpayload nutzlast zuladung"),
    Words {
        beside: "unit each per gross net single einzel stuck stk brutto netto unitaire brut unitario bruto neto lordo",
        ..words(Role::Weight, "weight", "wt wgt mass gewicht poids peso")
    },
    Words {
        weak: "amount nos nb repeat repeats multiplicity instances occurrences multiples multiplier unidades exemplaires piezas pezzi pz teile",
        doubtful: "n no nr num number numero q x times mult total ea each sets off required req reqd need needed ordered make \
            parts items piece panels boxes cartons cuts copy st",
        beside: "total tot required req reqd needed order ordered to no nr num number n nb gesamt totale numero",
        ..words(
            Role::Count,
            "count qty quantity copies pieces pcs demand",
            "counts cnt qnt qnty quant qtty quantities anzahl anz menge stuck stueck stk stck stuckzahl stueckzahl quantite qte \
             nbre cantidad cant ctd uds quantita qta aantal antal quantidade qtd qtde ilosc szt kpl pocet adet \
             количество колво 数量 수량",
        )
    },
    Words {
        beside: "direction dir has follow match matching sens sentido direccion senso",
        ..words(Role::Grain, "grain", "maserung maserrichtung faserrichtung fil veta venatura")
    },
    Words {
        beside: "can may allow allowed is erlaubt",
        ..words(
            Role::Rotate,
            "rotate rotation rotatable canrotate mayrotate allowrotation",
            "drehen drehbar pivoter girar rotar rotacion ruotare rotazione",
        )
    },
    words(Role::Upright, "upright", "keepupright thissideup thiswayup aufrecht debout"),
    words(Role::Fragile, "fragile", "nothingontop donotstack nostack nonstackable zerbrechlich fragil"),
    words(Role::Stackable, "stackable", "stapelbar empilable gerbable apilable impilabile sovrapponibile"),
    words(Role::Enabled, "enabled", "enable active include included aktiv actif activo attivo"),
    words(Role::Disabled, "disabled", "disable inactive exclude excluded skip"),
    Words {
        weak: "mat materialtype",
        beside: "name code sheet stock nom nombre nome",
        ..words(
            Role::Material,
            "material",
            "materials werkstoff materiau matiere materiale species holzart decor dekor grade gute",
        )
    },
    Words { beside: "name size cross steel", ..words(Role::Profile, "profile", "profil perfil profilo querschnitt") },
    Words { beside: "unit each", ..words(Role::Value, "value", "profit wert valeur valor valore") },
    Words {
        beside: "unit each per sheet",
        ..words(Role::Cost, "cost", "price preis kosten prix cout precio coste costo prezzo")
    },
    words(
        Role::Unit,
        "unit",
        "units uom lengthunit dimensionunit sizeunit einheit einheiten unite unites unidad unita",
    ),
    Words {
        weak: "description beschreibung descripcion descrizione ref reference referencia riferimento code codigo codice pos",
        beside: "no nr num number code",
        ..words(
            Role::Id,
            "id itemid partid name label item part sku filename file",
            "designation names mark bezeichnung benennung teil bauteil nom libelle repere nombre pieza denominacion nome \
             pezzo",
        )
    },
];

pub(super) fn has(list: &str, word: &str) -> bool {
    list.split_ascii_whitespace().any(|known| known == word)
}

/// In lower case, and without accents.
pub(super) fn folded(text: &str) -> String {
    let plain = |character: char| match character {
        'à'..='å' => 'a',
        'ç' | 'ć' => 'c',
        'è'..='ë' => 'e',
        'ì'..='ï' => 'i',
        'ñ' => 'n',
        'ò'..='ö' => 'o',
        'ś' => 's',
        'ù'..='ü' => 'u',
        '×' => 'x',
        'º' => '°',
        other => other,
    };
    let is_accent = |character: &char| ('\u{300}'..='\u{36f}').contains(character);
    text.to_lowercase().replace('ß', "ss").chars().filter(|character| !is_accent(character)).map(plain).collect()
}

/// A cell's yes or no.
#[inline]
pub(super) fn truth(cell: &str) -> Option<bool> {
    let is_any = |words: [&str; 6]| words.iter().any(|word| word.eq_ignore_ascii_case(cell.trim()));
    match cell {
        _ if is_any(["0", "false", "no", "n", "f", "0.0"]) => Some(false),
        _ if is_any(["1", "true", "yes", "y", "t", "1.0"]) => Some(true),
        _ => None,
    }
}

/// The same in more languages, for a column that is known to hold one.
#[inline]
pub(super) fn answer(cell: &str) -> Option<bool> {
    truth(cell).or_else(|| match folded(cell.trim()) {
        word if has("nein non off falsch faux falso 0,0", &word) => Some(false),
        word if has("ja oui si on wahr vrai verdadero vero 1,0 ✓ ✔", &word) => Some(true),
        _ => None,
    })
}

#[cfg(test)]
mod tests {
    #[test]
    fn no_name_has_two_meanings() {
        let mut seen = std::collections::HashSet::new();
        for list in super::WORDS.iter().flat_map(|words| [words.exact, words.known, words.weak, words.doubtful]) {
            list.split_ascii_whitespace().for_each(|name| assert!(seen.insert(name), "{name}"));
        }
    }
}
