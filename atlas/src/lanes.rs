//! The few operations on vectors that the crate needs. A set bit of a result stands for a lane.

#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
pub(crate) use portable::{any_above, below, replace};
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub(crate) use sse2::{any_above, below, replace};

#[cfg(any(test, not(all(target_arch = "x86_64", target_feature = "sse2"))))]
mod portable {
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

    /// Where any of the rows is above its limit.
    #[inline(always)]
    pub(crate) fn any_above<const N: usize>(rows: [&[i8; 16]; N], limits: [i8; N]) -> u32 {
        let above = |row: usize| i8x16::from_array(*rows[row]).simd_gt(i8x16::splat(limits[row]));
        (1..N).fold(above(0), |any, row| any | above(row)).to_bitmask()
    }
}

// SAFETY, throughout: the target has SSE2, and a vector is any 16 bytes.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod sse2 {
    use core::arch::x86_64::{
        __m128i, _mm_and_si128, _mm_andnot_si128, _mm_castsi128_ps, _mm_cmpeq_epi32, _mm_cmpgt_epi8, _mm_cmplt_epi32,
        _mm_movemask_epi8, _mm_movemask_ps, _mm_or_si128, _mm_set1_epi8, _mm_xor_si128,
    };
    use core::mem::transmute;

    #[inline(always)]
    fn vector(values: [u32; 4]) -> __m128i {
        unsafe { transmute::<[u32; 4], __m128i>(values) }
    }

    #[inline(always)]
    pub(crate) fn below(a: [u32; 4], b: [u32; 4], flip: [u32; 4]) -> u32 {
        unsafe {
            // The comparison is signed.
            let flip = _mm_xor_si128(vector(flip), vector([1 << 31; 4]));
            let less = _mm_cmplt_epi32(_mm_xor_si128(vector(a), flip), _mm_xor_si128(vector(b), flip));
            _mm_movemask_ps(_mm_castsi128_ps(less)) as u32
        }
    }

    #[inline(always)]
    pub(crate) fn replace(own: [u32; 4], lane: u32, other: [u32; 4]) -> [u32; 4] {
        unsafe {
            let is_taken = _mm_cmpeq_epi32(vector([0, 1, 2, 3]), vector([lane; 4]));
            let mixed = _mm_or_si128(_mm_and_si128(is_taken, vector(other)), _mm_andnot_si128(is_taken, vector(own)));
            transmute::<__m128i, [u32; 4]>(mixed)
        }
    }

    #[inline(always)]
    pub(crate) fn any_above<const N: usize>(rows: [&[i8; 16]; N], limits: [i8; N]) -> u32 {
        unsafe {
            let above =
                |row: usize| _mm_cmpgt_epi8(transmute::<[i8; 16], __m128i>(*rows[row]), _mm_set1_epi8(limits[row]));
            _mm_movemask_epi8((1..N).fold(above(0), |any, row| _mm_or_si128(any, above(row)))) as u32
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
            let [first, second]: [[i8; 16]; 2] =
                [a, b].map(|row| core::array::from_fn(|at| (row[at / 4] >> (at % 4 * 8)) as i8));
            let limits = [b[1] as i8, a[2] as i8];
            assert_eq!(any_above([&first, &second], limits), portable::any_above([&first, &second], limits));
        }
    }
}
