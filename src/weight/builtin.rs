//! The standard numbers as weights.

use std::time::Duration;

use num_traits::{NumCast, float::FloatCore};
use ordered_float::{NotNan, OrderedFloat};

use super::{Weight, WideTotal};

macro_rules! integer_weights {
    ($($integer:ty),*) => {$(
        impl Weight for $integer {
            type Total = u128;

            #[inline]
            fn to_total(self) -> u128 {
                self as u128
            }

            #[inline]
            fn from_total(total: &u128) -> Option<Self> {
                NumCast::from(*total)
            }

            #[inline]
            fn sort_key(self) -> Option<u64> {
                Some(self as u64)
            }
        }
    )*};
}
integer_weights!(u8, u16, u32, u64, usize, i8, i16, i32, i64, isize);

macro_rules! wide_weights {
    ($($integer:ty),*) => {$(
        impl Weight for $integer {
            type Total = WideTotal;

            fn to_total(self) -> WideTotal {
                WideTotal::from(self as u128)
            }

            fn from_total(total: &WideTotal) -> Option<Self> {
                total.to_u128().and_then(NumCast::from)
            }
        }
    )*};
}
wide_weights!(u128, i128);

macro_rules! float_weights {
    ($($float:ty),*) => {$(
        impl Weight for $float {
            type Total = f64;
            const ROUNDING: f64 = <$float>::EPSILON as f64;

            #[inline]
            fn to_total(self) -> f64 {
                self as f64
            }

            #[inline]
            fn from_total(total: &f64) -> Option<Self> {
                Some(*total as $float).filter(|weight| weight.is_finite())
            }

            #[inline]
            fn sort_key(self) -> Option<u64> {
                // `abs` gives -0.0 the key of 0.0.
                Some(self.abs().to_bits() as u64)
            }
        }
    )*};
}
float_weights!(f32, f64);

macro_rules! wrapped_weights {
    ($($wrapper:ident: $wrap:expr),*) => {$(
        impl<F: Weight + FloatCore> Weight for $wrapper<F> {
            type Total = F::Total;
            const ROUNDING: f64 = F::ROUNDING;

            fn to_total(self) -> F::Total {
                self.into_inner().to_total()
            }

            fn from_total(total: &F::Total) -> Option<Self> {
                F::from_total(total).and_then($wrap)
            }

            fn sort_key(self) -> Option<u64> {
                self.into_inner().sort_key()
            }
        }
    )*};
}
wrapped_weights!(OrderedFloat: |float| Some(OrderedFloat(float)), NotNan: |float| NotNan::new(float).ok());

/// Its total counts nanoseconds.
impl Weight for Duration {
    type Total = u128;

    fn to_total(self) -> u128 {
        self.as_nanos()
    }

    fn from_total(total: &u128) -> Option<Self> {
        (*total <= Self::MAX.as_nanos()).then(|| Self::from_nanos_u128(*total))
    }
}
