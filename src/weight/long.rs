//! Storing a `u128` in text formats: as a number while it fits 64 bits, and as a string beyond. Much of serde, such as
//! a tagged enum around a solution, cannot read a longer number.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

#[derive(Serialize, Deserialize)]
#[serde(untagged, expecting = "expected a whole number of up to 64 bits, or a longer one as a string")]
enum Text {
    Short(u64),
    Long(String),
}

pub(super) fn serialize<S: Serializer>(number: &u128, serializer: S) -> Result<S::Ok, S::Error> {
    if !serializer.is_human_readable() {
        return number.serialize(serializer);
    }
    u64::try_from(*number).map_or_else(|_| Text::Long(number.to_string()), Text::Short).serialize(serializer)
}

pub(super) fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<u128, D::Error> {
    if !deserializer.is_human_readable() {
        return u128::deserialize(deserializer);
    }
    match Text::deserialize(deserializer)? {
        Text::Short(number) => Ok(number.into()),
        Text::Long(digits) => digits.parse().map_err(de::Error::custom),
    }
}
