//! Writing a tuned spec as TOML.

use num_traits::{One, ToPrimitive, Zero};

use super::partition::{Band, Partition, count_in};
use crate::analysis::json::string;
use crate::analysis::numbers::decimal;
use crate::error::Result;
use crate::spec::hints::Hints;
use crate::spec::{Algorithm, Bins, Method, Product, Rational, Spec, Symmetry, ratio};

/// The parts of a spec that tuning leaves as they are.
pub(super) struct Template {
    /// For cubes, their algorithm and hints as a product of one axis.
    pub(super) product: Product,
    /// The dimensions, if the items are cubes.
    pub(super) cubes: Option<usize>,
}

impl Template {
    /// `None` if the packer is neither a product nor one of cubes.
    pub(super) fn of(method: &Method) -> Option<Self> {
        match method {
            Method::Product(product) => Some(Self { product: (**product).clone(), cubes: None }),
            Method::Cubes(cubes) => {
                let (axes, hints) =
                    (vec![cubes.algorithm.clone()], Hints { mixes: cubes.mixes.clone(), ..Hints::default() });
                let product =
                    Product { axes, symmetry: Symmetry::None, class_step: ratio(0, 1), bins: Bins::Uniform, hints };
                Some(Self { product, cubes: Some(cubes.dimensions) })
            }
            _ => None,
        }
    }

    /// The product with this partition and these α.
    pub(super) fn product(&self, partition: &Partition, alphas: &[Rational]) -> Result<Product> {
        let spec = Spec::from_bytes("the tuned spec", self.text("", partition, alphas, &Hints::default()).as_bytes())?;
        Ok(Self::of(spec.method()).expect("the text is that of a template").product)
    }

    pub(super) fn text(&self, description: &str, partition: &Partition, alphas: &[Rational], hints: &Hints) -> String {
        let product: &Product = &self.product;
        let mut names: Vec<String> = vec!["tuned".to_owned()];
        let mut tables = String::new();
        for (index, axis) in product.axes.iter().enumerate().skip(1) {
            let earlier = (1..index).find(|&other| product.axes[other] == *axis);
            names.push(
                earlier
                    .map_or_else(|| ["", "second", "third", "fourth"][index].to_owned(), |other| names[other].clone()),
            );
            if earlier.is_none() {
                tables += &untouched(&names[index], axis);
            }
        }
        let names: Vec<String> = names.iter().map(|name| string(name)).collect();

        let mut text = format!("format = 1\ndescription = {}\n\n", string(description));
        text += &match self.cubes {
            Some(count) => format!("[packer]\nkind = \"cubes\"\ndimensions = {count}\nalgorithm = {}\n", names[0]),
            None => format!("[packer]\nkind = \"product\"\naxes = [{}]\n", names.join(", ")),
        };
        text += match product.symmetry {
            Symmetry::None => "",
            Symmetry::Transposed => "symmetry = \"transposed\"\n",
            Symmetry::Random => "symmetry = \"random\"\n",
            Symmetry::Balanced => "symmetry = \"balanced\"\n",
        };
        if product.axes.len() > 1 {
            text += &format!(
                "class_step = \"{}\" # δ: small sides are rounded up by at most this share.\n",
                product.class_step
            );
        }
        if let Bins::Augmented { scale } = &product.bins {
            text += &format!("\n[bins]\nkind = \"augmented\"\nz = {}\n", number(scale));
        }
        text + &tables + &super_harmonic("tuned", partition, alphas) + &hints_table(hints)
    }
}

fn untouched(name: &str, algorithm: &Algorithm) -> String {
    let types = algorithm.types.len();
    if types == 0 {
        return format!("\n[algorithms.{name}]\nkind = \"next-fit\"\n");
    }
    let is_classical = algorithm.types.iter().zip(2..).all(|(size_type, next)| size_type.lower == ratio(1, next));
    if is_classical && !algorithm.has_red_items() && (2..999).contains(&types) {
        return format!("\n[algorithms.{name}]\nkind = \"improved-harmonic\"\nn = {} # Plain Harmonic.\n", types + 2);
    }
    super_harmonic(name, &Partition::as_given(algorithm), &alphas_of(algorithm))
}

/// α of each type, and then of sand.
pub(super) fn alphas_of(algorithm: &Algorithm) -> Vec<Rational> {
    algorithm
        .types
        .iter()
        .map(|size_type| &size_type.red_fraction)
        .chain([&algorithm.red_sand.red_fraction])
        .cloned()
        .collect()
}

fn super_harmonic(name: &str, partition: &Partition, alphas: &[Rational]) -> String {
    let mut text = format!("\n[algorithms.{name}]\nkind = \"super-harmonic\"\n");
    text += &format!("epsilon = {} # Sizes up to this are small.\n", size(&partition.epsilon));
    if !partition.red_spaces.is_empty() {
        let rows =
            partition.red_spaces.chunks(12).map(|row| row.iter().map(number).collect::<Vec<String>>().join(", "));
        text += &format!("red_spaces = [{}]\n", rows.collect::<Vec<String>>().join(",\n    "));
    }
    let (sand, alphas) = alphas.split_last().expect("the last α is that of sand");
    if !sand.is_zero() {
        let needs = partition.red_spaces.partition_point(|space| *space <= partition.sand.space);
        text += &format!("red_sand = {{ alpha = {}, needs = {needs} }}", number(sand));
        text += " # The red share of small items, and their red space.\n";
    }

    let (mut reds, mut groups): (String, String) = Default::default();
    let mut first: usize = 0;
    for run in alphas.chunk_by(|a, b| a == b) {
        if !run[0].is_zero() {
            let upper = size(&partition.bands[first].upper).replace('"', "");
            reds += &format!("{:<19} # up to {upper}\n", format!("{} = {}", key(first, run.len()), number(&run[0])));
        }
        first += run.len();
    }
    let unusual = |(band, alpha): (&Band, &Rational)| -> Option<u32> {
        let usual = count_in(partition.red_spaces.first()?, &band.upper).max(1);
        (!alpha.is_zero() && band.red_per_bin != usual).then_some(band.red_per_bin)
    };
    let gammas: Vec<Option<u32>> = partition.bands.iter().zip(alphas).map(unusual).collect();
    first = 0;
    for run in gammas.chunk_by(|a, b| a == b) {
        groups.extend(run[0].map(|gamma| format!("{} = {gamma}\n", key(first, run.len()))));
        first += run.len();
    }
    for (table, meaning, rows) in [
        ("thresholds", "Where each type i ends. It starts where the next one ends.", thresholds(&partition.bands)),
        ("alpha", "The share of each type that is red. Types not listed have 0.", reds),
        ("gamma", "Red items to a group. Otherwise what the first red space holds, or 1.", groups),
    ] {
        if !rows.is_empty() {
            text += &format!("\n[algorithms.{name}.{table}] # {meaning}\n{rows}");
        }
    }
    text
}

/// One row a type, or a run of types that end at 1/k for evenly spaced k.
fn thresholds(bands: &[Band]) -> String {
    let denominator = |index: usize| -> Option<i64> {
        bands.get(index).filter(|band| band.upper.numer().is_one())?.upper.denom().to_i64()
    };
    let gap = |index: usize| -> Option<i64> { Some(denominator(index + 1)? - denominator(index)?) };
    let mut rows = String::new();
    let mut first: usize = 0;
    while first < bands.len() {
        let run = 1 + (first..).take_while(|&index| gap(index).is_some() && gap(index) == gap(first)).count();
        let (length, value): (usize, String) = match (denominator(first), gap(first)) {
            (Some(start), Some(gap)) if run > 3 => {
                let times = if gap == 1 { "i".to_owned() } else { format!("{gap} * i") };
                match start - gap * (first as i64 + 1) {
                    0 if gap == 1 => (run, "\"1 / i\"".to_owned()),
                    offset => {
                        (run, format!("\"1 / ({times} {} {})\"", if offset < 0 { '-' } else { '+' }, offset.abs()))
                    }
                }
            }
            _ => (1, size(&bands[first].upper)),
        };
        rows += &format!("{} = {value}\n", key(first, length));
        first += length;
    }
    rows
}

fn hints_table(hints: &Hints) -> String {
    let list = |values: Vec<String>| -> String { format!("[{}]", values.join(", ")) };
    let both = |values: &[Rational; 2]| -> String { list(values.iter().map(number).collect()) };
    let mut text: String = hints.mixes.iter().map(|(case, mix)| format!("y.{case} = {}\n", number(mix))).collect();
    if !hints.pairs.is_empty() {
        text += "# With h the second algorithm's weight and u the first case's, f is λ·h + (1 - λ)·u or the largest a·h + b·u.\npairs = [\n";
        for ([first, second], hint) in &hints.pairs {
            text += &format!("    {{ cases = [{first}, {second}]");
            text.extend(hint.mixes.iter().map(|mixes| format!(", y = {}", both(mixes))));
            text.extend(hint.terms.iter().map(|terms| match &terms[..] {
                [[a, b]] if (a + b).is_one() => format!(", lambda = {}", number(a)),
                _ => format!(", f = {}", list(terms.iter().map(both).collect())),
            }));
            text += " },\n";
        }
        text += "]\n";
    }
    if text.is_empty() {
        text
    } else {
        format!("\n[packer.hints] # For `packing analyze` only. A wrong hint can only loosen the bound.\n{text}")
    }
}

/// The key of `length` types from index `first` on.
fn key(first: usize, length: usize) -> String {
    if length == 1 { format!("{}", first + 1) } else { format!("\"{}..{}\"", first + 1, first + length) }
}

/// A threshold, where 1/k says more than its decimal.
fn size(value: &Rational) -> String {
    if value.numer().is_one() && !value.is_one() { format!("\"{value}\"") } else { number(value) }
}

/// A short decimal where that is exact, and otherwise a quoted fraction.
fn number(value: &Rational) -> String {
    if (value * ratio(10_000_000, 1)).is_integer() { decimal(value, 7) } else { format!("\"{value}\"") }
}
