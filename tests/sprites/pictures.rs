//! Seeded pictures, and a PNG writer that also writes what no encoder would.

use rand::{RngExt, SeedableRng};
use rand_xoshiro::SplitMix64;

#[derive(Clone, Debug, PartialEq)]
pub struct Picture {
    pub width: usize,
    pub height: usize,
    pub pixels: Vec<[u8; 4]>,
}

impl Picture {
    pub fn from_fn(width: usize, height: usize, mut pixel: impl FnMut(usize, usize) -> [u8; 4]) -> Self {
        Self { width, height, pixels: (0..width * height).map(|at| pixel(at % width, at / width)).collect() }
    }

    /// No pixel is quite transparent.
    pub fn noise(width: usize, height: usize, seed: u64) -> Self {
        let mut random = SplitMix64::seed_from_u64(seed);
        Self::from_fn(width, height, |_, _| (random.random::<u32>() | 1).to_be_bytes())
    }

    pub fn blank(width: usize, height: usize) -> Self {
        Self::from_fn(width, height, |_, _| [0; 4])
    }

    pub fn at(&self, x: usize, y: usize) -> [u8; 4] {
        assert!(x < self.width && y < self.height);
        self.pixels[y * self.width + x]
    }

    pub fn bordered(&self, [left, top, right, bottom]: [usize; 4]) -> Self {
        Self::from_fn(left + self.width + right, top + self.height + bottom, |x, y| {
            let (x, y) = (x.wrapping_sub(left), y.wrapping_sub(top));
            if x < self.width && y < self.height { self.at(x, y) } else { [0; 4] }
        })
    }

    pub fn to_png(&self) -> Vec<u8> {
        let rows: Vec<Vec<u8>> = self.pixels.chunks(self.width).map(|row| row.concat()).collect();
        png([self.width as u32, self.height as u32], [8, 6, 0], &[], &rows)
    }

    pub fn from_png(bytes: &[u8]) -> Self {
        let mut reader = png::Decoder::new(std::io::Cursor::new(bytes)).read_info().unwrap();
        let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
        let frame = reader.next_frame(&mut bytes).unwrap();
        assert_eq!((frame.color_type, frame.bit_depth), (png::ColorType::Rgba, png::BitDepth::Eight));
        Self { width: frame.width as usize, height: frame.height as usize, pixels: bytes.as_chunks().0.to_vec() }
    }
}

/// `chunks` go before the `rows`, which are not filtered or compressed.
pub fn png(size: [u32; 2], [depth, colour, interlace]: [u8; 3], chunks: &[(&str, &[u8])], rows: &[Vec<u8>]) -> Vec<u8> {
    let header = [size.map(u32::to_be_bytes).as_flattened(), &[depth, colour, 0, 0, interlace]].concat();
    let raw: Vec<u8> = rows.iter().flat_map(|row| [&[0], &row[..]].concat()).collect();
    let length = u16::try_from(raw.len()).unwrap();
    let (low, high) = raw.iter().fold((1, 0), |(a, b), &it| ((a + it as u32) % 65521, (a + b + it as u32) % 65521));
    let start = [&[0x78, 1, 1][..], &length.to_le_bytes(), &(!length).to_le_bytes()].concat();
    let data = [&start[..], &raw, &(high << 16 | low).to_be_bytes()].concat();
    let mut file = b"\x89PNG\r\n\x1a\n".to_vec();
    for (kind, body) in [&[("IHDR", &header[..])], chunks, &[("IDAT", &data), ("IEND", &[])]].concat() {
        let named = [kind.as_bytes(), body].concat();
        let shift = |crc: u32, _| (crc >> 1) ^ ((crc & 1) * 0xEDB8_8320);
        let crc = !named.iter().fold(!0, |crc, &byte| (0..8).fold(crc ^ byte as u32, shift));
        file.extend([&(body.len() as u32).to_be_bytes()[..], &named, &crc.to_be_bytes()].concat());
    }
    file
}
