//! The few operations on vectors that the crate needs. A set bit of a result stands for a lane.

#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
pub(crate) use portable::{above, below, greater, nowhere_above, replace};
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub(crate) use sse2::{above, below, greater, nowhere_above, replace};

#[cfg(any(test, not(all(target_arch = "x86_64", target_feature = "sse2"))))]
mod portable {
    use wide::bytemuck::cast;
    use wide::{i8x16, u32x4};

    /// Where `a` is less than `b`, once the bits of `flip` are inverted in both.
    #[inline(always)]
    pub(crate) fn below(a: [u32; 4], b: [u32; 4], flip: [u32; 4]) -> u32 {
        let flipped = |values: [u32; 4]| u32x4::from_array(values) ^ u32x4::from_array(flip);
        flipped(a).simd_lt(flipped(b)).to_bitmask()
    }

    /// `own`, with one lane of `other`.
    #[inline(always)]
    pub(crate) fn replace(own: [u32; 4], lane: u32, other: [u32; 4]) -> [u32; 4] {
        let is_taken = u32x4::from_array([0, 1, 2, 3]).simd_eq(u32x4::splat(lane));
        is_taken.select(u32x4::from_array(other), u32x4::from_array(own)).to_array()
    }

    /// The greater of `a` and `b` in each lane, as [`below`] compares them.
    #[inline(always)]
    pub(crate) fn greater(a: [u32; 4], b: [u32; 4], flip: [u32; 4]) -> [u32; 4] {
        let flipped = |values: [u32; 4]| u32x4::from_array(values) ^ u32x4::from_array(flip);
        flipped(flipped(a).max(flipped(b)).to_array()).to_array()
    }

    #[inline(always)]
    pub(crate) fn above(values: &[i8; 16], limit: i8) -> u32 {
        i8x16::from_array(*values).simd_gt(i8x16::splat(limit)).to_bitmask()
    }

    /// Where none of a word's signed bytes is above the same byte of `limits`.
    #[inline(always)]
    pub(crate) fn nowhere_above(words: &[u32; 16], limits: u32) -> u32 {
        let quarter = |bits: u32, words: &[u32; 4]| -> u32 {
            let above: u32x4 = cast(cast::<_, i8x16>(*words).simd_gt(cast::<_, i8x16>([limits; 4])));
            bits << 4 | above.simd_eq(u32x4::splat(0)).to_bitmask()
        };
        words.as_chunks().0.iter().rev().fold(0, quarter)
    }
}

// SAFETY, throughout: the target has SSE2, and a vector is any 16 bytes.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod sse2 {
    use core::arch::x86_64::{
        __m128i, _mm_and_si128, _mm_andnot_si128, _mm_castsi128_ps, _mm_cmpeq_epi8, _mm_cmpeq_epi32, _mm_cmpgt_epi8,
        _mm_cmplt_epi32, _mm_movemask_epi8, _mm_movemask_ps, _mm_or_si128, _mm_packs_epi16, _mm_packs_epi32,
        _mm_set1_epi8, _mm_xor_si128,
    };
    use core::mem::transmute;

    #[inline(always)]
    fn vector(values: [u32; 4]) -> __m128i {
        unsafe { transmute::<[u32; 4], __m128i>(values) }
    }

    #[inline(always)]
    fn is_below(a: [u32; 4], b: [u32; 4], flip: [u32; 4]) -> __m128i {
        unsafe {
            // The comparison is signed.
            let flip = _mm_xor_si128(vector(flip), vector([1 << 31; 4]));
            _mm_cmplt_epi32(_mm_xor_si128(vector(a), flip), _mm_xor_si128(vector(b), flip))
        }
    }

    #[inline(always)]
    fn mix(own: [u32; 4], is_taken: __m128i, other: [u32; 4]) -> [u32; 4] {
        unsafe {
            let mixed = _mm_or_si128(_mm_and_si128(is_taken, vector(other)), _mm_andnot_si128(is_taken, vector(own)));
            transmute::<__m128i, [u32; 4]>(mixed)
        }
    }

    #[inline(always)]
    pub(crate) fn below(a: [u32; 4], b: [u32; 4], flip: [u32; 4]) -> u32 {
        unsafe { _mm_movemask_ps(_mm_castsi128_ps(is_below(a, b, flip))) as u32 }
    }

    #[inline(always)]
    pub(crate) fn replace(own: [u32; 4], lane: u32, other: [u32; 4]) -> [u32; 4] {
        mix(own, unsafe { _mm_cmpeq_epi32(vector([0, 1, 2, 3]), vector([lane; 4])) }, other)
    }

    #[inline(always)]
    pub(crate) fn greater(a: [u32; 4], b: [u32; 4], flip: [u32; 4]) -> [u32; 4] {
        mix(a, is_below(a, b, flip), b)
    }

    #[inline(always)]
    pub(crate) fn above(values: &[i8; 16], limit: i8) -> u32 {
        unsafe {
            _mm_movemask_epi8(_mm_cmpgt_epi8(transmute::<[i8; 16], __m128i>(*values), _mm_set1_epi8(limit))) as u32
        }
    }

    #[inline(always)]
    pub(crate) fn nowhere_above(words: &[u32; 16], limits: u32) -> u32 {
        unsafe {
            let above = |quarter: usize| _mm_cmpgt_epi8(vector(words.as_chunks().0[quarter]), vector([limits; 4]));
            // Packing saturates, so only a word of 0 becomes a byte of 0.
            let bytes = _mm_packs_epi16(_mm_packs_epi32(above(0), above(1)), _mm_packs_epi32(above(2), above(3)));
            _mm_movemask_epi8(_mm_cmpeq_epi8(bytes, vector([0; 4]))) as u32
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_processor_gets_the_same_answers() {
        let numbers = [0, 1, 77, (1 << 31) - 1, 1 << 31, u32::MAX];
        let pick = |code: usize| -> [u32; 4] { [1, 6, 36, 216].map(|place| numbers[code / place % 6]) };
        for (a, b) in (0..1296).map(|code| (pick(code), pick(code * 35 + 11))) {
            assert_eq!(below(a, b, [0, 0, !0, !0]), portable::below(a, b, [0, 0, !0, !0]));
            assert_eq!(replace(a, b[0] % 4, b), portable::replace(a, b[0] % 4, b));
            assert_eq!(greater(a, b, [0, !0, !0, 0]), portable::greater(a, b, [0, !0, !0, 0]));
            let bytes: [i8; 16] = core::array::from_fn(|at| (a[at / 4] >> (at % 4 * 8)) as i8);
            assert_eq!(above(&bytes, b[1] as i8), portable::above(&bytes, b[1] as i8));
            let words: [u32; 16] = core::array::from_fn(|at| a[at / 4].rotate_left(8 * at as u32));
            assert_eq!(nowhere_above(&words, b[2]), portable::nowhere_above(&words, b[2]));
        }
    }
}
