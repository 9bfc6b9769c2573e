//! Reads choices from a fuzzer's bytes. Past their end, every choice is the first.

pub struct Bytes<'a>(pub &'a [u8]);

impl Bytes<'_> {
    pub fn byte(&mut self) -> u8 {
        self.0.split_off_first().copied().unwrap_or(0)
    }

    /// Mostly small, and often at the edge of the type.
    pub fn number(&mut self) -> u32 {
        match self.byte() {
            0..160 => u32::from(self.byte()),
            160..210 => u32::from_le_bytes([self.byte(), self.byte(), 0, 0]),
            210..230 => u32::from_le_bytes([self.byte(), self.byte(), self.byte(), self.byte()]),
            230..245 => u32::MAX - u32::from(self.byte() % 8),
            _ => (1u32 << (self.byte() % 32)).wrapping_add(u32::from(self.byte() % 3)) - 1,
        }
    }

    /// A side that usually fits in `room`.
    pub fn side(&mut self, room: u32) -> u32 {
        match self.byte() {
            255 => self.number(),
            share @ 200.. => (room / u32::from(share - 199)).saturating_add(u32::from(self.byte() % 2)),
            share => ((u64::from(room) * u64::from(share) / 200) as u32).max(1),
        }
    }
}
