//! Decimals as they are spelt, without the rounding of floats.

/// `digits` × 10^`exponent`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Decimal {
    pub digits: u128,
    pub exponent: i64,
}

impl Decimal {
    /// A number from 0 up, of at most 38 significant digits, with or without an exponent.
    pub fn parse(text: &str) -> Option<Self> {
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let unsigned = mantissa.strip_prefix('+').unwrap_or(mantissa);
        let (whole, places) = unsigned.split_once('.').unwrap_or((unsigned, ""));
        let all = [whole, places].concat();
        if all.is_empty() || !all.bytes().all(|byte| byte.is_ascii_digit()) {
            return None;
        }
        let significant = all.trim_end_matches('0');
        let exponent = i64::from(exponent.parse::<i32>().ok()?) + whole.len() as i64 - significant.len() as i64;
        match significant {
            "" => Some(Self { digits: 0, exponent: 0 }),
            _ => Some(Self { digits: significant.parse().ok()?, exponent }),
        }
    }

    /// A numerator and a denominator, if they fit.
    pub fn to_ratio(self) -> Option<(u128, u128)> {
        let power = 10_u128.checked_pow(self.exponent.unsigned_abs().try_into().ok()?)?;
        Some(if self.exponent < 0 { (self.digits, power) } else { (self.digits.checked_mul(power)?, 1) })
    }
}

#[cfg(feature = "io")]
impl Decimal {
    pub fn times(self, other: Self) -> Option<Self> {
        Some(Self { digits: self.digits.checked_mul(other.digits)?, exponent: self.exponent + other.exponent })
    }

    /// The number, if it is whole and fits.
    pub fn to_integer<I: TryFrom<u128>>(self) -> Option<I> {
        let (numerator, denominator) = self.to_ratio()?;
        numerator.is_multiple_of(denominator).then(|| numerator / denominator)?.try_into().ok()
    }

    /// The nearest float, if it is finite and positive.
    pub fn to_float(self) -> Option<f64> {
        let float: f64 = format!("{}e{}", self.digits, self.exponent).parse().ok()?;
        (float.is_finite() && float > 0.0).then_some(float)
    }
}
