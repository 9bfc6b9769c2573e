//! A whole spec file: its top level, and the names by which its tables refer to each other.

use std::cell::RefCell;
use std::collections::HashMap;
use std::sync::Arc;

use super::best_fit::{BestFit, read_atlas};
use super::context::Context;
use super::cubes::Cubes;
use super::document::{Source, Table, Value};
use super::free_space::{read_guard, read_search};
use super::method::Method;
use super::model::{Algorithm, Bins, Rational};
use super::rotating::Rotating;
use super::squares::SquareScheme;
use super::{algorithms, product};
use crate::error::Result;

/// The newest format that this version reads.
const FORMAT: u64 = 1;
/// The longest chain of packers that name one another.
const MAX_NESTING: usize = 8;
/// The most tables under `[algorithms]`, and under `[packers]`.
const MAX_TABLES: usize = 32;

/// Gives the packer of a shipped spec by its name.
type Shipped = fn(&str) -> Result<Method>;

/// The description and the packer.
pub(super) fn read(source: Source, shipped: Shipped) -> Result<(String, Method)> {
    let document = source.parse()?;
    let root = Table::root(source, &document);
    // The format comes first: a newer file is likely to have keys that this version does not know.
    let format = root.require("format")?;
    if format.integer(1..=u32::MAX.into())? > FORMAT {
        return Err(format.error(format!("this format is newer than the library, which reads format {FORMAT}")));
    }
    root.allow(&["format", "description", "packer", "packers", "algorithms", "bins"])?;
    let description: &str = root.get("description").map_or(Ok(""), |value| value.string())?;

    let bins = root.get("bins").map(|value| value.table()).transpose()?;
    let tables = named_tables(&root, "packers")?;
    let mut context =
        Context { bins: bins.as_ref().map_or(Ok(Bins::Uniform), product::read_bins)?, algorithms: HashMap::new() };
    let short_bin: Option<&Rational> =
        if let Bins::TwoSized { scale, .. } = &context.bins { Some(scale) } else { None };
    for (name, table) in named_tables(&root, "algorithms")? {
        let algorithm: Arc<Algorithm> = Arc::new(algorithms::read(&table, short_bin)?);
        context.algorithms.insert(name, (algorithm, table.require("kind")?.string()? == "variable-harmonic"));
    }

    let packers = Packers { context, shipped, tables, reading: RefCell::default(), packers: RefCell::default() };
    let packer = root.require("packer")?.table()?;
    let method = packers.read_packer(&packer)?;
    if let Some(bins) = bins
        && packer.require("kind")?.string()? != "product"
    {
        return Err(bins.error("only a [packer] of kind \"product\" can use other bins"));
    }
    // A table that nothing names is checked all the same.
    for (name, table) in &packers.tables {
        packers.read_named(name, table)?;
    }
    Ok((description.to_owned(), method))
}

fn named_tables<'a>(root: &Table<'a>, key: &str) -> Result<Vec<(&'a str, Table<'a>)>> {
    let Some(value) = root.get(key) else { return Ok(Vec::new()) };
    let parent = value.table()?;
    if parent.entries().count() > MAX_TABLES {
        return Err(parent.error(format!("a spec is limited to {MAX_TABLES} {key}")));
    }
    parent.entries().map(|(name, value)| Ok((name, value.table()?))).collect()
}

/// The `[packers.NAME]` tables, and those of them that have been read.
struct Packers<'a> {
    context: Context<'a>,
    shipped: Shipped,
    tables: Vec<(&'a str, Table<'a>)>,
    /// The chain of names being read.
    reading: RefCell<Vec<&'a str>>,
    /// Each table is read once, however many others name it.
    packers: RefCell<HashMap<&'a str, Method>>,
}

impl<'a> Packers<'a> {
    /// The packer of the `[packers.NAME]` table that `name` names.
    fn packer(&self, name: &Value) -> Result<Method> {
        let text = name.string()?;
        let Some((key, table)) = self.tables.iter().find(|(key, _)| *key == text) else {
            return Err(name.error(format!("there is no table [packers.{text}]")));
        };
        if self.reading.borrow().contains(key) {
            return Err(name.error("a packer cannot contain itself"));
        }
        if self.reading.borrow().len() >= MAX_NESTING {
            return Err(name.error(format!("packers are limited to {MAX_NESTING} levels of nesting")));
        }
        self.read_named(key, table)
    }

    fn read_named(&self, name: &'a str, table: &Table) -> Result<Method> {
        if let Some(method) = self.packers.borrow().get(name) {
            return Ok(method.clone());
        }
        self.reading.borrow_mut().push(name);
        let method = self.read_packer(table)?;
        self.reading.borrow_mut().pop();
        self.packers.borrow_mut().insert(name, method.clone());
        Ok(method)
    }

    fn read_packer(&self, table: &Table) -> Result<Method> {
        type Reader = fn(&Packers, &Table) -> Result<Method>;
        let kinds: [(&str, Reader); 9] = [
            ("product", |packers, table| Ok(Method::Product(Arc::new(product::read(table, &packers.context)?)))),
            ("cubes", |packers, table| Cubes::read(table, &packers.context).map(Method::Cubes)),
            ("rotating", |packers, table| Ok(Method::Rotating(Arc::new(Rotating::read(table, &packers.context)?)))),
            ("best-fit", |_, table| BestFit::read(table).map(Method::BestFit)),
            ("guard", |packers, table| read_guard(table, &|name| packers.packer(name)).map(Method::Guard)),
            ("atlas", |_, table| read_atlas(table).map(Method::Atlas)),
            ("search", |packers, table| read_search(table, &|name| packers.packer(name)).map(Method::Search)),
            ("square-scheme", |_, table| SquareScheme::read(table).map(Method::SquareScheme)),
            ("shipped", |packers, table| packers.read_shipped(table)),
        ];
        table.require("kind")?.choice(&kinds)?(self, table)
    }

    fn read_shipped(&self, table: &Table) -> Result<Method> {
        table.allow(&["kind", "name"])?;
        let name = table.require("name")?;
        (self.shipped)(name.string()?).map_err(|error| name.error(error))
    }
}
