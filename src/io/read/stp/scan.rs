//! Parses well-formed `E` and `TP` lines straight from bytes, eight digits at a time.
//!
//! Whatever is unusual or wrong is declined and left to the line-by-line reader, which alone words errors.

use crate::io::read::number::EXACT_FLOATS;
use crate::network::topology::Edge;

const EACH_BYTE: u64 = 0x0101_0101_0101_0101;

/// So many digits always fit a float exactly, which makes one division by a power of ten round correctly.
const EXACT_DIGITS: usize = 15;

const POWERS_OF_TEN: [i64; EXACT_DIGITS + 1] = {
    let mut powers = [1; EXACT_DIGITS + 1];
    let mut exponent = 1;
    while exponent <= EXACT_DIGITS {
        powers[exponent] = 10 * powers[exponent - 1];
        exponent += 1;
    }
    powers
};

/// A place in whole lines. After a method has declined, the place is unspecified.
pub(super) struct Scanner<'a> {
    bytes: &'a [u8],
    pub(super) position: usize,
}

impl<'a> Scanner<'a> {
    pub(super) fn new(bytes: &'a [u8]) -> Self {
        Self { bytes, position: 0 }
    }

    #[inline(always)]
    pub(super) fn edge_line(&mut self, vertex_count: usize) -> Option<Edge<f64>> {
        self.keyword(b"e")?;
        let edge = Edge { from: self.vertex(vertex_count)?, to: self.vertex(vertex_count)?, cost: self.amount()? };
        self.line_end().map(|()| edge)
    }

    #[inline(always)]
    pub(super) fn prize_line(&mut self, vertex_count: usize) -> Option<(u32, f64)> {
        self.keyword(b"tp")?;
        let prize = (self.vertex(vertex_count)?, self.amount()?);
        self.line_end().map(|()| prize)
    }

    #[inline(always)]
    fn peek(&self) -> u8 {
        self.bytes.get(self.position).copied().unwrap_or(0)
    }

    #[inline(always)]
    fn accept(&mut self, is_wanted: impl Fn(u8) -> bool) -> Option<()> {
        is_wanted(self.peek()).then(|| self.position += 1)
    }

    #[inline(always)]
    fn skip_blanks(&mut self) {
        while self.accept(is_blank).is_some() {}
    }

    #[inline(always)]
    fn keyword(&mut self, lower_case: &[u8]) -> Option<()> {
        self.skip_blanks();
        lower_case.iter().try_for_each(|&letter| self.accept(|byte| byte | 0x20 == letter))
    }

    #[inline(always)]
    fn line_end(&mut self) -> Option<()> {
        while self.accept(|byte| byte == b'\n').is_none() {
            self.accept(is_blank)?;
        }
        Some(())
    }

    /// The value and the length of the digits that follow one or more blanks.
    #[inline(always)]
    fn next_digits(&mut self) -> Option<(i64, usize)> {
        self.accept(is_blank)?;
        self.digits().or_else(|| {
            self.skip_blanks();
            self.digits()
        })
    }

    #[inline(always)]
    fn vertex(&mut self, vertex_count: usize) -> Option<u32> {
        let index = (self.next_digits()?.0 as u64).wrapping_sub(1);
        (index < vertex_count as u64).then_some(index as u32)
    }

    /// A number below 2^53, so that an integer loses nothing as a float.
    #[inline(always)]
    fn amount(&mut self) -> Option<f64> {
        let (whole, length) = self.next_digits()?;
        let start = self.position - length;
        if self.peek() <= b' ' && length <= EXACT_DIGITS {
            return Some(whole as f64);
        }
        if self.accept(|byte| byte == b'.').is_some()
            && let Some((fraction, places)) = self.digits()
            && length + places <= EXACT_DIGITS
            && self.peek() <= b' '
        {
            return Some((whole * POWERS_OF_TEN[places] + fraction) as f64 / POWERS_OF_TEN[places] as f64);
        }
        let (value, length) = fast_float2::parse_partial::<f64, _>(&self.bytes[start..]).ok()?;
        self.position = start + length;
        (value < EXACT_FLOATS).then_some(value)
    }

    /// The value and the length of 1 to 16 digits. Declining leaves the place as it was.
    #[inline(always)]
    fn digits(&mut self) -> Option<(i64, usize)> {
        let (high, length) = self.eight_digits()?;
        if length == 8
            && let Some((low, more)) = self.eight_digits()
        {
            return Some((high * POWERS_OF_TEN[more] + low, length + more));
        }
        Some((high, length))
    }

    #[inline(always)]
    fn eight_digits(&mut self) -> Option<(i64, usize)> {
        let rest = self.bytes.get(self.position..)?;
        let word = rest.first_chunk().map_or_else(|| padded(rest), |chunk| u64::from_le_bytes(*chunk));
        let values = word ^ (EACH_BYTE * u64::from(b'0'));
        // Adding 118 sets the top bit of every byte above 9.
        let non_digits = (values.wrapping_add(EACH_BYTE * 118) | values) & (EACH_BYTE * 0x80);
        let length = non_digits.trailing_zeros() as usize / 8;
        if length == 0 {
            return None;
        }
        self.position += length;
        // Each product merges neighbouring groups: digits to pairs, pairs to fours, fours to the whole.
        let digits = values << (64 - 8 * length);
        let pairs = (digits.wrapping_mul((10 << 8) + 1) >> 8) & 0x00FF_00FF_00FF_00FF;
        let fours = (pairs.wrapping_mul((100 << 16) + 1) >> 16) & 0x0000_FFFF_0000_FFFF;
        Some(((fours.wrapping_mul((10_000 << 32) + 1) >> 32) as i64, length))
    }
}

#[inline(always)]
fn is_blank(byte: u8) -> bool {
    byte == b' ' || byte == b'\t' || byte == b'\r'
}

#[cold]
fn padded(bytes: &[u8]) -> u64 {
    bytes.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte))
}
