//! Numbers from words. Each function takes what the number is, for its error.

use std::fmt;

use super::cause::Cause;
use super::limits;

/// Below this, a float holds every integer.
const EXACT_FLOATS: f64 = (1_u64 << 53) as f64;

/// A cost or a prize: finite and not negative. `2.000` and `2e3` are integers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Amount {
    Integer(u64),
    Float(f64),
}

impl Amount {
    pub(super) const ZERO: Self = Self::Integer(0);

    pub(super) fn parse(word: &str, what: &'static str) -> Result<Self, Cause> {
        let (whole, fraction) = word.split_at(word.bytes().position(|byte| byte == b'.').unwrap_or(word.len()));
        if fraction.bytes().skip(1).all(|byte| byte == b'0') {
            match whole.parse() {
                Ok(integer) => return Ok(Self::Integer(integer)),
                Err(_) if is_digits(word.strip_prefix('+').unwrap_or(word)) => return Err(Cause::IntegerTooLarge),
                Err(_) => {}
            }
        }
        match finite(word, what)? {
            value if value < 0.0 => Err(Cause::Negative(what)),
            value => Ok(Self::from_float(value)),
        }
    }

    #[inline]
    pub(super) fn from_float(value: f64) -> Self {
        let whole = value as i64;
        if value < EXACT_FLOATS && whole as f64 == value { Self::Integer(whole as u64) } else { Self::Float(value) }
    }
}

impl fmt::Display for Amount {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Integer(value) => value.fmt(formatter),
            Self::Float(value) => value.fmt(formatter),
        }
    }
}

pub(super) fn is_digits(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit())
}

pub(super) fn finite(word: &str, what: &'static str) -> Result<f64, Cause> {
    fast_float2::parse(word).ok().filter(|value: &f64| value.is_finite()).ok_or(Cause::NotANumber(what))
}

pub(super) fn coordinate(word: &str, limit: f64) -> Result<f64, Cause> {
    let value = finite(word, "coordinate")?;
    if value.abs() > limit { Err(Cause::CoordinateTooLarge(limit)) } else { Ok(value) }
}

/// A declared number of `what`.
pub(super) fn count(word: &str, what: &'static str) -> Result<usize, Cause> {
    match Amount::parse(word, "count") {
        Ok(Amount::Integer(count)) => limits::count(what, count),
        Err(Cause::IntegerTooLarge) => limits::count(what, u64::MAX),
        _ => Err(Cause::Expected("a whole number")),
    }
}

/// The index of a vertex that is numbered from 1.
pub(super) fn vertex(word: &str, vertex_count: usize) -> Result<u32, Cause> {
    Amount::parse(word, "vertex")
        .ok()
        .and_then(|number| index(number, vertex_count))
        .ok_or(Cause::NoSuchVertex(vertex_count))
}

pub(super) fn index(number: Amount, vertex_count: usize) -> Option<u32> {
    match number {
        Amount::Integer(number) if (1..=vertex_count as u64).contains(&number) => Some(number as u32 - 1),
        _ => None,
    }
}

/// All the remaining words, if there are exactly `N`.
pub(super) fn exactly<'a, const N: usize>(mut words: impl Iterator<Item = &'a str>) -> Option<[&'a str; N]> {
    let mut found = [""; N];
    for word in &mut found {
        *word = words.next()?;
    }
    words.next().is_none().then_some(found)
}
