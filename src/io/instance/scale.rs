//! Multiplying prizes as decimals, so that 88159 × 0.1 is 8815.9.

use super::contents::{Instance, Numbers, PrizeEntry};
use crate::decimal::Decimal;
use crate::io::error::ModelError;
use crate::io::figure::Figure;
use crate::io::text::excerpt;

impl Instance {
    /// Multiplies every prize by a decimal such as `0.1` or `2e3`. If all products are whole they are exact integers,
    /// and otherwise each is the float nearest to the product of the two decimals.
    ///
    /// # Errors
    /// A scale that is negative, no number, or has more than 19 significant digits; a product that floats cannot hold;
    /// a product of integers from 2^64 up. The instance is then unchanged.
    pub fn scale_prizes(&mut self, scale: &str) -> Result<(), ModelError> {
        scale.parse::<Figure>()?;
        let factor = Decimal::parse(scale.trim().trim_start_matches('-'));
        // With 64 bits on either side, the product is exact.
        let factor = factor.filter(|factor| u64::try_from(factor.digits).is_ok());
        let factor = factor.ok_or_else(|| ModelError::ScaleDigits { text: excerpt(scale) })?;
        if factor.digits == 0 {
            self.0.subnets.prizes = Numbers::default();
            return Ok(());
        }
        let product = |prize: Figure| Decimal::parse(&prize.to_string())?.times(factor);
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
