//! `packing sprites`: it reads a folder, has the library solve a job, and draws the pages.

mod arguments;
mod files;
mod folder;
mod format;
mod gdx;
mod image;
mod job;
mod json;
mod png_file;
mod sheet;
mod slots;
mod sprite;
mod write;

use anyhow::Result;

pub(super) use self::arguments::Arguments;
use self::files::Files;
use self::write::Sheet;
use super::arguments::load_spec;
use super::output::note;

pub(super) fn run(arguments: &Arguments) -> Result<()> {
    let spec = load_spec(&arguments.spec)?;
    let setting = job::setting(arguments, &spec)?;
    let mut files = Files::new(&arguments.output, arguments.keep_places)?;
    let mut sources = folder::list(&arguments.folder)?;
    files.drop_pages(&mut sources);
    let sources = sprite::survey(sources, files.format, arguments)?;
    let spec_file = spec.name().is_none().then_some(arguments.spec.as_path());
    files.protect(sources.iter().map(|(source, _)| source.path.as_path()).chain(spec_file));
    let mut outputs = vec![files.open(0)?];

    let sprites = sprite::decode(sources, arguments.trim)?;
    let animations = sprite::animations(&sprites, files.format);
    let earlier = if arguments.keep_places { &files.earlier[..] } else { &[] };
    let slots = slots::slots(&sprites, &animations, earlier, arguments);
    let packing = job::pack(setting, &slots, &sprites, arguments)?;
    for page in 1..packing.pages.len() {
        outputs.push(files.open(page)?);
    }

    let sheet = Sheet { sprites: &sprites, animations: &animations, slots: &slots, packing: &packing, files: &files };
    sheet.write(outputs, arguments.extrude)?;
    files.remove_from(packing.pages.len());
    note(&sheet.summary());
    Ok(())
}
