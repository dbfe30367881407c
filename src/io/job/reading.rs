//! Reading the inputs of a job.

use std::io::Read;

use super::description::Job;
use super::error::JobError;
use crate::io::instance::Instance;
use crate::io::message::{Cause, Note, ReadError, Remark};
use crate::io::read::id_list;
use crate::io::text::excerpt;

impl Job {
    /// Reads a network, and a prize table that replaces its prizes. Each input is dropped once it has been read.
    ///
    /// # Errors
    /// Those of [`Self::check`], [`Instance::read`] and [`Instance::replace_prizes`].
    pub fn read<R: Read + Send>(&self, network: R, prizes: Option<R>) -> Result<Instance, JobError> {
        self.check()?;
        let (mut for_network, mut for_prizes) = (self.network.clone(), self.prizes.clone());
        for_network.widest |= self.widest;
        for_prizes.skip_missing |= for_network.skip_missing;
        let with_prizes = if prizes.is_some() { &mut for_prizes } else { &mut for_network };
        with_prizes.prize_columns.extend_from_slice(&self.prize_columns);
        // A number names a column of one file only.
        let is_number = |column: &&String| prizes.is_some() && column.parse::<usize>().is_ok();
        for_network.offered_price = self.price_column.as_ref().filter(|column| !is_number(column)).cloned();
        for_prizes.offered_price.clone_from(&self.price_column);
        let mut instance = Instance::read(network, &for_network)?;
        match prizes {
            Some(prizes) => instance.replace_prizes(prizes, &for_prizes)?,
            None if self.prizes.describes_table() => {
                let idle = Remark::Idle { flag: "a --prizes-… flag", reason: "there is no --prizes table" };
                instance.0.notes.push(Note::general(idle));
            }
            None => {}
        }
        match self.price_column.as_ref().filter(|_| instance.prices.is_none()) {
            Some(column) => Err(ReadError::from(Cause::NoPriceColumn(excerpt(column))).into()),
            None => Ok(instance),
        }
    }

    /// Requires the ids in a text with one on each line. Messages call it `source`.
    ///
    /// # Errors
    /// The input cannot be read or is empty. An unknown id is refused when the job runs.
    pub fn require_listed(&mut self, mut input: impl Read + Send, source: &str) -> Result<(), JobError> {
        self.lists.push((source.into(), id_list(&mut input, source)?));
        Ok(())
    }
}
