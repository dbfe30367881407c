//! Multiplying prizes as decimals, so that 88159 × 0.1 is 8815.9.

use super::ModelError;
use crate::io::facts::{Numbers, PrizeEntry};
use crate::io::text::excerpt;
use crate::io::{Figure, Instance};

impl Instance {
    /// Multiplies every prize by a decimal such as `0.1` or `2e3`. If all products are whole they are exact integers,
    /// and otherwise each is the float nearest to the product of the two decimals.
    ///
    /// # Errors
    /// A scale that is negative, no number, or has more than 19 significant digits; a product that floats cannot hold;
    /// a product of integers from 2^64 up. The instance is then unchanged.
    pub fn scale_prizes(&mut self, scale: &str) -> Result<(), ModelError> {
        scale.parse::<Figure>()?;
        let factor = Decimal::parse(scale.trim()).ok_or_else(|| ModelError::ScaleDigits { text: excerpt(scale) })?;
        if factor.digits == 0 {
            self.0.subnets.prizes = Numbers::default();
            return Ok(());
        }
        let product = |prize: Figure| Some(Decimal::parse(&prize.to_string())?.times(factor));
        self.0.subnets.prizes = match self.map_prizes(|prize| product(prize)?.to_integer()) {
            Ok(prizes) => Numbers::Integers(prizes),
            Err(error) if self.has_integer_prizes() && factor.exponent >= 0 => return Err(error),
            Err(_) => Numbers::Floats(self.map_prizes(|prize| product(prize)?.to_float())?),
        };
        Ok(())
    }

    fn map_prizes<A>(&self, scaled: impl Fn(Figure) -> Option<A>) -> Result<Vec<PrizeEntry<A>>, ModelError> {
        let entry = |PrizeEntry { vertex, subnet, amount }| match scaled(amount) {
            Some(amount) => Ok(PrizeEntry { vertex, subnet, amount }),
            None => Err(ModelError::ScaledPrize { id: self.shown_name(vertex), prize: amount.to_string() }),
        };
        self.prizes().map(entry).collect()
    }
}

/// `digits` × 10^`exponent`.
#[derive(Clone, Copy)]
struct Decimal {
    digits: u128,
    exponent: i64,
}

impl Decimal {
    /// A number whose significant digits fit 64 bits, so that the product of two is exact.
    fn parse(text: &str) -> Option<Self> {
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let (whole, places) = mantissa.trim_start_matches(['+', '-']).split_once('.').unwrap_or((mantissa, ""));
        let all = format!("0{}{places}", whole.trim_start_matches(['+', '-']));
        let significant = &all[..all.trim_end_matches('0').len().max(1)];
        let shift = (all.len() - significant.len()) as i64 - places.len() as i64;
        let exponent = i64::from(exponent.parse::<i32>().ok()?) + shift;
        Some(Self { digits: significant.parse::<u64>().ok()?.into(), exponent })
    }

    fn times(self, other: Self) -> Self {
        Self { digits: self.digits * other.digits, exponent: self.exponent + other.exponent }
    }

    fn to_integer(self) -> Option<u64> {
        let power = 10_u128.checked_pow(self.exponent.unsigned_abs().try_into().ok()?)?;
        let integer = match self.exponent {
            0.. => self.digits.checked_mul(power),
            _ => self.digits.is_multiple_of(power).then(|| self.digits / power),
        };
        integer?.try_into().ok()
    }

    fn to_float(self) -> Option<f64> {
        format!("{}e{}", self.digits, self.exponent)
            .parse()
            .ok()
            .filter(|&float: &f64| float.is_finite() && float > 0.0)
    }
}
