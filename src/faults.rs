//! Mistakes in a user's traits, noted where they show and reported when the work ends.

use std::cell::OnceCell;

use crate::Error;

/// The first mistake seen. Once there is one, no answer is returned.
#[derive(Default)]
pub(crate) struct Faults(OnceCell<Error>);

impl Faults {
    #[cold]
    pub fn note(&self, fault: Error) {
        self.0.get_or_init(|| fault);
    }

    pub fn first(&self) -> Result<(), Error> {
        self.0.get().cloned().map_or(Ok(()), Err)
    }
}
