//! PNG files: any kind in, and 8-bit RGBA out.

use std::fs::File;
use std::io::{BufReader, ErrorKind, Write};
use std::path::Path;

use anyhow::{Context, Result, anyhow, ensure};
use png::{BitDepth, ColorType, DecodeOptions, Decoder, DecodingError, Encoder, Reader, Transformations};

use super::image::{Image, PIXEL};

/// The key and the text of the chunk by which a page is told from a sprite. The page's number follows, which tells
/// the second page of `level` from the first of `level-1`.
const MARK: (&str, &str) = ("Software", "packing sprites, page ");
const MAX_PIXELS: u64 = 1 << 26;
const CHUNK_BYTES: usize = 1 << 16;

/// A file that is read up to its pixels.
pub(super) struct PngFile(Reader<BufReader<File>>);

impl PngFile {
    /// It must be known to be a regular file: opening a pipe would wait for ever.
    pub(super) fn open(path: &Path) -> Result<Self> {
        let mut options = DecodeOptions::default();
        // A damaged tRNS chunk must not make a sprite opaque in silence.
        options.set_skip_ancillary_crc_failures(false);
        options.set_ignore_adler32(false);
        options.set_ignore_iccp_chunk(true);
        let file = File::open(path).context("cannot read it")?;
        let mut decoder = Decoder::new_with_options(BufReader::new(file), options);
        decoder.set_transformations(Transformations::ALPHA | Transformations::STRIP_16);
        let (width, height) = decoder.read_header_info().map_err(broken)?.size();
        // A page of this command's may be larger, and is never decoded. A row must still be of a size to hold.
        check_pixels([width, height], MAX_PIXELS << 2)?;
        let reader = decoder.read_info().map_err(broken)?;
        // The decoder would panic.
        let palette = reader.info().palette.as_ref().map_or(0, |palette| palette.len());
        ensure!(palette % 3 == 0 && palette <= 3 * 256, "it is a broken PNG file: its palette has {palette} bytes");
        Ok(Self(reader))
    }

    pub(super) fn size(&self) -> [u32; 2] {
        self.0.info().size().into()
    }

    /// Refuses an image that is too large to decode.
    pub(super) fn check_size(&self) -> Result<()> {
        check_pixels(self.size(), MAX_PIXELS)
    }

    /// The number of the page, if [`encode`] made it.
    pub(super) fn page(&self) -> Option<usize> {
        let mut chunks = self.0.info().uncompressed_latin1_text.iter().filter(|chunk| chunk.keyword == MARK.0);
        chunks.find_map(|chunk| chunk.text.strip_prefix(MARK.1)?.parse().ok())
    }

    pub(super) fn has_16_bits(&self) -> bool {
        self.0.info().bit_depth == BitDepth::Sixteen
    }

    pub(super) fn is_animated(&self) -> bool {
        self.0.info().animation_control.is_some()
    }

    pub(super) fn decode(mut self) -> Result<Image> {
        self.check_size()?;
        let mut image = Image::transparent(self.size())?;
        let frame = self.0.next_frame(&mut image.bytes).map_err(broken)?;
        ensure!([frame.width, frame.height] == image.size, "it is a broken PNG file: its first frame is too small");
        self.0.finish().map_err(broken)?;
        if frame.color_type == ColorType::GrayscaleAlpha {
            // From the end, so that no pixel is overwritten before it is read.
            for index in (0..image.bytes.len() / PIXEL).rev() {
                let (grey, alpha) = (image.bytes[2 * index], image.bytes[2 * index + 1]);
                image.bytes[PIXEL * index..][..PIXEL].copy_from_slice(&[grey, grey, grey, alpha]);
            }
        }
        Ok(image)
    }
}

fn check_pixels([width, height]: [u32; 2], most: u64) -> Result<()> {
    let pixels = u64::from(width) * u64::from(height);
    ensure!(pixels <= most, "{width}x{height} passes the limit of {MAX_PIXELS} pixels in an image");
    Ok(())
}

fn broken(error: DecodingError) -> anyhow::Error {
    match error {
        DecodingError::IoError(cause) if cause.kind() == ErrorKind::UnexpectedEof => {
            anyhow!("it is a broken PNG file: it ends too early")
        }
        DecodingError::IoError(cause) => anyhow!("cannot read it: {cause}"),
        DecodingError::LimitsExceeded => anyhow!("a row or a chunk of it is too large to decode"),
        error => anyhow!("it is a broken PNG file: {}", error.to_string().trim_end_matches('.')),
    }
}

/// `draw` is given each row in turn, transparent, so that a page is never whole in memory.
pub(super) fn encode(
    page: usize,
    [width, height]: [u32; 2],
    mut draw: impl FnMut(u32, &mut [[u8; PIXEL]]),
) -> Result<Vec<u8>> {
    // Not straight to a file: the encoder would hide an error in writing its last chunk.
    let (mut file, mut row) = (Vec::new(), vec![[0; PIXEL]; width as usize]);
    let mut encoder = Encoder::new(&mut file, width, height);
    encoder.set_color(ColorType::Rgba);
    encoder.add_text_chunk(MARK.0.into(), format!("{}{page}", MARK.1))?;
    let mut writer = encoder.write_header()?;
    let mut rows = writer.stream_writer_with_size(CHUNK_BYTES)?;
    for y in 0..height {
        row.fill([0; PIXEL]);
        draw(y, &mut row);
        rows.write_all(row.as_flattened())?;
    }
    rows.finish()?;
    writer.finish()?;
    Ok(file)
}
