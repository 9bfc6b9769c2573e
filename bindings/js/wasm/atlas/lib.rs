//! The atlas, bare. The TypeScript in `src` gives it its interface. A call that may find it full returns 0 if it does.

#[path = "../host.rs"]
mod host;

use host::{Buffer, Failure, answer, answer_all, told};
use packing_atlas::{Atlas, AtlasId, AtlasMove, Error, Item, Options, Placement, Splits};

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let kind = match error {
            Error::ItemTooLarge { .. } => "invalid_item",
            Error::PageTooLarge(_) => "limit",
            Error::NewerFormat(_) => "unsupported",
            _ => "invalid_argument",
        };
        Self { kind, item: None, message: error.to_string() }
    }
}

fn numbers_of(Placement { bin, position: [x, y], size: [width, height], rotated, .. }: Placement) -> [f64; 6] {
    [bin, x, y, width, height, rotated.into()].map(f64::from)
}

/// Answers with the id and the two placements of each.
fn answer_moves(outcome: Result<Option<Vec<AtlasMove>>, Error>) -> bool {
    let numbers = |it: AtlasMove| [it.id.0 as f64].into_iter().chain(numbers_of(it.from)).chain(numbers_of(it.to));
    told(outcome).flatten().map(|moves| answer_all(&Vec::from_iter(moves.into_iter().flat_map(numbers)))).is_some()
}

#[unsafe(no_mangle)]
extern "C" fn atlas_new(
    width: u32,
    height: u32,
    is_fast: bool,
    max_pages: u32,
    padding: u32,
    margin: u32,
    align: u32,
) -> Option<Box<Atlas>> {
    let options = Options::new().splits(if is_fast { Splits::Guillotine } else { Splits::Maximal });
    let options = options.max_pages(max_pages).padding(padding).margin(margin).align(align);
    told(Atlas::new([width, height], options)).map(Box::new)
}

#[unsafe(no_mangle)]
extern "C" fn atlas_restore(bytes: Box<Buffer>) -> Option<Box<Atlas>> {
    told(Atlas::restore(&bytes.0)).map(Box::new)
}

#[unsafe(no_mangle)]
extern "C" fn atlas_clone(atlas: &Atlas) -> Box<Atlas> {
    Box::new(atlas.clone())
}

#[unsafe(no_mangle)]
extern "C" fn atlas_free(_: Box<Atlas>) {}

#[unsafe(no_mangle)]
extern "C" fn atlas_save(atlas: &Atlas) {
    answer_all(&atlas.save());
}

/// Returns the id.
#[unsafe(no_mangle)]
extern "C" fn atlas_insert(atlas: &mut Atlas, width: u32, height: u32, rotate: bool) -> f64 {
    let Some(Some((id, placement))) = told(atlas.insert(Item::new([width, height]).rotate(rotate))) else { return 0.0 };
    answer(numbers_of(placement));
    id.0 as f64
}

#[unsafe(no_mangle)]
extern "C" fn atlas_reserve(atlas: &mut Atlas, page: u32, x: u32, y: u32, width: u32, height: u32) -> f64 {
    told(atlas.reserve(page, [x, y], [width, height])).flatten().map_or(0.0, |id| id.0 as f64)
}

#[unsafe(no_mangle)]
extern "C" fn atlas_remove(atlas: &mut Atlas, id: f64) {
    told(atlas.remove(AtlasId(id as u64)).map(numbers_of).map(answer));
}

#[unsafe(no_mangle)]
extern "C" fn atlas_placement(atlas: &Atlas, id: f64) {
    told(atlas.placement(AtlasId(id as u64)).map(numbers_of).map(answer));
}

#[unsafe(no_mangle)]
extern "C" fn atlas_items(atlas: &Atlas) {
    answer_all(&Vec::from_iter(atlas.items().flat_map(|(id, at)| [id.0 as f64].into_iter().chain(numbers_of(at)))));
}

#[unsafe(no_mangle)]
extern "C" fn atlas_clear(atlas: &mut Atlas) {
    atlas.clear();
}

#[unsafe(no_mangle)]
extern "C" fn atlas_grow(atlas: &mut Atlas, width: u32, height: u32) {
    told(atlas.grow([width, height]));
}

#[unsafe(no_mangle)]
extern "C" fn atlas_shrink(atlas: &mut Atlas, width: u32, height: u32) -> bool {
    answer_moves(atlas.shrink([width, height]))
}

/// A negative `limit` is none.
#[unsafe(no_mangle)]
extern "C" fn atlas_repack(
    atlas: &mut Atlas,
    has_item: bool,
    width: u32,
    height: u32,
    rotate: bool,
    limit: f64,
) -> bool {
    let item = has_item.then(|| Item::new([width, height]).rotate(rotate));
    answer_moves(if limit < 0.0 { atlas.repack(item) } else { atlas.repack_within(item, limit as u64) })
}

#[unsafe(no_mangle)]
extern "C" fn atlas_totals(atlas: &Atlas) {
    let [width, height] = atlas.page_size();
    answer([atlas.item_count() as f64, atlas.page_count().into(), width.into(), height.into()]);
}

/// Whether there is such a page.
#[unsafe(no_mangle)]
extern "C" fn atlas_page(atlas: &Atlas, number: u32) -> bool {
    atlas.page(number).map(|it| answer([it.items as f64, it.fill, it.extent[0].into(), it.extent[1].into()])).is_some()
}

#[unsafe(no_mangle)]
extern "C" fn atlas_take_emptied_pages(atlas: &mut Atlas) {
    answer_all(&Vec::from_iter(std::iter::from_fn(|| atlas.take_emptied_page()).map(f64::from)));
}
