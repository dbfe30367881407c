//! A number as files and answers spell it, whatever its type in the solver.

use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;

use super::error::ModelError;
use super::text::excerpt;

const FRACTIONS_END: f64 = (1_u64 << 52) as f64;
/// 2^64. Whole floats from here on are written with an exponent.
const INTEGERS_END: f64 = 18_446_744_073_709_551_616.0;

/// A cost, a prize or a total: an exact integer, a float, or the unlimited width of a forest without edges.
///
/// It parses from a number that is not negative, and displays with every digit. A whole float is an integer,
/// and figures compare by their exact values.
///
/// ```
/// use bottleneck_steiner::io::{Figure, Measure};
///
/// assert_eq!("9007199254740993.0".parse::<Figure>()?.to_string(), "9007199254740993");
/// assert_eq!(8.0.figure(), 8.figure());
/// # Ok::<(), bottleneck_steiner::io::ModelError>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Figure(pub(crate) Form);

#[derive(Clone, Copy, Debug)]
pub(crate) enum Form {
    Integer(u128),
    Float(f64),
    Unlimited,
}

impl Figure {
    pub(crate) const ZERO: Self = Self::integer(0);
    pub(crate) const UNLIMITED: Self = Self(Form::Unlimited);

    pub(crate) const fn integer(integer: u128) -> Self {
        Self(Form::Integer(integer))
    }

    pub(crate) fn float(float: f64) -> Self {
        let is_integer = (0.0..INTEGERS_END).contains(&float) && float as u64 as f64 == float;
        if is_integer { Self::integer((float as u64).into()) } else { Self(Form::Float(float)) }
    }

    /// Any finite number, even a negative one.
    pub(crate) fn spelt(text: &str) -> Option<Self> {
        let float = || text.parse().ok().filter(|float: &f64| float.is_finite()).map(Self::float);
        whole(text).map(Self::integer).or_else(float)
    }

    /// As [`FromStr`], but also a negative number, as a width may be.
    ///
    /// # Errors
    /// A text that is no finite number, or one that would be rounded.
    pub fn parse_signed(text: &str) -> Result<Self, ModelError> {
        Self::spelt(text.trim()).filter(|figure| figure.to_f64() < 0.0).map_or_else(|| text.parse(), Ok)
    }

    /// The nearest float, which is infinite for an unlimited width.
    pub fn to_f64(self) -> f64 {
        match self.0 {
            Form::Integer(integer) => integer as f64,
            Form::Float(float) => float,
            Form::Unlimited => f64::INFINITY,
        }
    }

    /// For people: integers in full, and floats to this many significant digits.
    pub(crate) fn rounded(self, digits: usize) -> Self {
        let Form::Float(float) = self.0 else { return self };
        let whole_digits = if float.abs() < 1e15 { float.abs().log10() as usize + 1 } else { 0 };
        Self::spelt(&format!("{float:.*e}", digits.max(whole_digits) - 1)).unwrap_or(self)
    }
}

/// An integer that is spelt in full, perhaps with zeros after a point.
fn whole(text: &str) -> Option<u128> {
    let (whole, places) = text.split_once('.').unwrap_or((text, ""));
    whole.parse().ok().filter(|_| places.bytes().all(|digit| digit == b'0'))
}

impl PartialEq for Figure {
    fn eq(&self, other: &Self) -> bool {
        self.partial_cmp(other) == Some(Ordering::Equal)
    }
}

impl PartialOrd for Figure {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        let rough = self.to_f64().partial_cmp(&other.to_f64())?;
        // Rounding keeps the order, but may hide a difference. `None` is beyond every integer.
        let whole = |figure: &Self| match figure.0 {
            Form::Integer(integer) => Some(integer),
            Form::Float(float) => (float < u128::MAX as f64).then_some(float as u128),
            Form::Unlimited => None,
        };
        let [own, other] = [self, other].map(whole).map(|whole| (whole.is_none(), whole));
        Some(rough.then(own.cmp(&other)))
    }
}

impl FromStr for Figure {
    type Err = ModelError;

    fn from_str(text: &str) -> Result<Self, ModelError> {
        let figure = Self::spelt(text.trim()).filter(|figure| figure.to_f64() >= 0.0);
        let figure = figure.ok_or_else(|| ModelError::NotANumber { text: excerpt(text) })?;
        // From here on floats have no fractions, and the nearest may be beyond the next integer.
        if figure.to_f64() >= FRACTIONS_END && !text.contains(['e', 'E']) && whole(text.trim()).is_none() {
            return Err(ModelError::WouldRound { what: format!("`{}`", excerpt(text)), type_name: "f64" });
        }
        Ok(figure)
    }
}

impl fmt::Display for Figure {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Form::Integer(integer) => write!(formatter, "{integer}"),
            Form::Float(float) if (1e-6..INTEGERS_END).contains(&float.abs()) => write!(formatter, "{float}"),
            Form::Float(float) => write!(formatter, "{float:e}"),
            Form::Unlimited => formatter.write_str("unlimited"),
        }
    }
}
