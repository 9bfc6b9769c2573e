//! Specs: TOML in, a validated model in exact rationals out.

mod algorithms;
mod best_fit;
mod context;
pub(crate) mod cubes;
mod default_rules;
mod document;
mod expression;
pub(crate) mod free_space;
pub(crate) mod guard;
pub(crate) mod hints;
pub(crate) mod index;
mod load;
mod method;
mod model;
mod packers;
mod product;
pub(crate) mod rotating;
pub(crate) mod squares;
pub(crate) mod steering;

use std::borrow::Cow;
use std::sync::Arc;

pub(crate) use default_rules::DefaultRules;
pub(crate) use method::Method;
pub(crate) use model::{Algorithm, Bins, Product, Rational, SizeType, Symmetry, ratio};

use crate::error::{Error, ErrorKind, Result};

/// A packing algorithm, read from TOML and checked.
///
/// A spec never changes, clones cheaply, and may be shared between threads. The default is `dense`.
#[derive(Clone, Debug)]
pub struct Spec(Arc<Contents>);

#[derive(Debug)]
struct Contents {
    description: String,
    method: Method,
    dimensions: Vec<usize>,
    /// Its name, if it is shipped, and the text that it was read from.
    name: Option<&'static str>,
    text: Cow<'static, str>,
}

impl Spec {
    fn new(description: String, method: Method) -> Self {
        let dimensions = method.dimensions();
        Self(Arc::new(Contents { description, method, dimensions, name: None, text: Cow::Borrowed("") }))
    }

    /// Says where a spec that has just been made comes from.
    fn with_source(mut self, name: Option<&'static str>, text: Cow<'static, str>) -> Self {
        if let Some(contents) = Arc::get_mut(&mut self.0) {
            (contents.name, contents.text) = (name, text);
        }
        self
    }

    /// The name by which it was loaded, if it is a shipped one.
    pub fn name(&self) -> Option<&'static str> {
        self.0.name
    }

    /// The text that it was read from.
    pub fn to_toml(&self) -> &str {
        &self.0.text
    }

    /// The spec's own one-line description; empty if it has none.
    pub fn description(&self) -> &str {
        &self.0.description
    }

    /// The numbers of dimensions in which the spec packs, in rising order.
    pub fn dimensions(&self) -> &[usize] {
        &self.0.dimensions
    }

    /// Whether the spec needs all items at once, and so runs only through [`pack`](crate::pack).
    pub fn is_offline(&self) -> bool {
        self.method().is_offline()
    }

    /// The order in which it lists the items of a load.
    pub(crate) fn loading(&self) -> steering::Loading {
        match self.method() {
            Method::Search(search) => search.steering.loading,
            _ => steering::Loading::Lengthwise,
        }
    }

    /// What the spec says where a job says nothing.
    pub(crate) fn default_rules(&self) -> DefaultRules {
        match self.method() {
            Method::Search(search) => search.defaults.clone(),
            _ => DefaultRules::default(),
        }
    }

    /// The same spec for a problem whose rules are settled, so that one that was switched off stays off.
    pub(crate) fn without_default_rules(&self) -> Self {
        let mut method = self.method().clone();
        if let Method::Search(search) = &mut method {
            search.defaults = DefaultRules::default();
        }
        Self::new(self.0.description.clone(), method)
    }

    pub(crate) fn method(&self) -> &Method {
        &self.0.method
    }

    pub(crate) fn bins(&self) -> &Bins {
        match self.method() {
            Method::Product(product) => &product.bins,
            _ => &Bins::Uniform,
        }
    }

    pub(crate) fn check_dimensions(&self, dimensions: usize) -> Result<()> {
        if self.dimensions().contains(&dimensions) {
            return Ok(());
        }
        let packed: Vec<String> = self.dimensions().iter().map(|count| format!("{count}D")).collect();
        let message = format!("the spec packs in {}, not in {dimensions}D", packed.join(" or "));
        Err(Error::new(ErrorKind::Unsupported, message))
    }
}
