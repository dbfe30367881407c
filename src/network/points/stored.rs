//! The stored form of a point set: the name of its rule, with the coordinates as they were given.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::rule::{Rule, Tsplib, resized};
use super::set::{Length, Points};

macro_rules! stored_rules {
    ($($variant:ident $name:literal $dimensions:literal ($($rule:tt)*),)*) => {
        /// Some formats store the position of a variant, so new ones go last.
        #[derive(Serialize, Deserialize)]
        #[serde(rename = "Points")]
        enum Stored {
            $(#[serde(rename = $name)] $variant(Vec<[f64; $dimensions]>),)*
        }

        impl Stored {
            fn new(rule: Rule, coordinates: &[[f64; 3]]) -> Self {
                match rule {
                    $($($rule)* => Self::$variant(coordinates.iter().copied().map(resized).collect()),)*
                }
            }

            fn into_parts(self) -> (Rule, Vec<[f64; 3]>) {
                match self {
                    $(Self::$variant(points) => ($($rule)*, points.into_iter().map(resized).collect()),)*
                }
            }
        }
    };
}

stored_rules! {
    Plane "plane" 2 (Rule::Plane),
    Space "space" 3 (Rule::Space),
    Globe "globe" 2 (Rule::Globe),
    Euc2d "tsplib_euc_2d" 2 (Rule::Tsplib(Tsplib::Euc2d)),
    Euc3d "tsplib_euc_3d" 3 (Rule::Tsplib(Tsplib::Euc3d)),
    Man2d "tsplib_man_2d" 2 (Rule::Tsplib(Tsplib::Man2d)),
    Man3d "tsplib_man_3d" 3 (Rule::Tsplib(Tsplib::Man3d)),
    Max2d "tsplib_max_2d" 2 (Rule::Tsplib(Tsplib::Max2d)),
    Max3d "tsplib_max_3d" 3 (Rule::Tsplib(Tsplib::Max3d)),
    Ceil2d "tsplib_ceil_2d" 2 (Rule::Tsplib(Tsplib::Ceil2d)),
    Att "tsplib_att" 2 (Rule::Tsplib(Tsplib::Att)),
    Geo "tsplib_geo" 2 (Rule::Tsplib(Tsplib::Geo)),
}

impl<C> Serialize for Points<C> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Stored::new(self.rule, &self.coordinates).serialize(serializer)
    }
}

impl<'de, C: Length> Deserialize<'de> for Points<C> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let (rule, coordinates) = Stored::deserialize(deserializer)?.into_parts();
        if !C::HOLDS_FRACTIONS && !matches!(rule, Rule::Tsplib(_)) {
            return Err(de::Error::custom("the distances between these points are not whole numbers"));
        }
        Self::build(rule, coordinates).map_err(de::Error::custom)
    }
}
