//! Sharing a search among threads. The jobs and their work depend on the puzzle alone, and so does the answer.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use super::level::Puzzle;
use super::meter::Meter;
use super::question::Demands;
use crate::objective::WHOLE_SHARE;
use crate::parallel;

/// The most jobs at a time.
pub(crate) const MOST_JOBS: usize = 16;

/// Less work than this wakes no thread.
pub(crate) const WORTH_A_THREAD: u64 = 1 << 21;

/// Who may ask what the subnets demand. An objective need not be `Sync`, so only its own thread can ask it.
#[derive(Clone, Copy)]
pub(crate) enum Crew<'a> {
    Threads(&'a Allowances<'a>),
    Alone(&'a dyn Demands),
}

impl<'a> Crew<'a> {
    pub fn demands(self) -> &'a dyn Demands {
        match self {
            Self::Threads(allowances) => allowances,
            Self::Alone(demands) => demands,
        }
    }

    /// Runs each of the `jobs`, which are expected to take this much `work`, on a meter of its own.
    pub fn map<J: Send, R: Send>(
        self,
        jobs: Vec<(J, Meter)>,
        work: u64,
        run: impl Fn(J, &dyn Demands, &mut Meter) -> R + Sync,
    ) -> Vec<(R, Meter)> {
        let run = |(job, mut meter): (J, Meter), demands: &dyn Demands| (run(job, demands, &mut meter), meter);
        match self {
            Self::Threads(demands) if work >= WORTH_A_THREAD => parallel::map(jobs, |job| run(job, demands)),
            _ => jobs.into_iter().map(|job| run(job, self.demands())).collect(),
        }
    }

    /// What the first of `count` searches finds, which share what work is left. The first is the one that needs the least work,
    /// so the others can stop when they have done more.
    pub fn race<R: Send>(
        self,
        count: usize,
        meter: &mut Meter,
        search: impl Fn(usize, &dyn Demands, &mut Meter) -> Option<R> + Sync,
    ) -> Option<R> {
        let (work, finish) = (meter.left() / count as u64, Arc::new(AtomicU64::new(u64::MAX)));
        let jobs = (0..count).map(|job| (job, meter.fork(job, work).ending_at(&finish))).collect();
        let results = self.map(jobs, work, |job, demands, meter| {
            search(job, demands, meter).inspect(|_| _ = finish.fetch_min(meter.done(), Ordering::Relaxed))
        });
        let finish = finish.load(Ordering::Relaxed);
        if finish == u64::MAX {
            results.iter().for_each(|(_, job)| meter.join(job));
            return None;
        }
        meter.spend(finish as usize * count);
        results.into_iter().find_map(|(found, job)| found.filter(|_| job.done() == finish))
    }
}

/// The stated allowances of a puzzle's open subnets, in place of the objective. They ask no more than it does, and of
/// the built-in objectives next to no less.
pub(crate) struct Allowances<'a>(BTreeMap<usize, &'a [u64]>);

impl<'a> Allowances<'a> {
    /// `None` if some open subnet has none.
    pub fn new(puzzle: &Puzzle, demands: &'a dyn Demands) -> Option<Self> {
        puzzle
            .open
            .iter()
            .map(|open| Some((open.subnet, demands.shares(open.subnet)?)))
            .collect::<Option<_>>()
            .map(Self)
    }

    fn left_out(&self, subnet: usize, mut inside: impl FnMut(usize) -> bool) -> u64 {
        self.0[&subnet].iter().enumerate().map(|(entry, &share)| if inside(entry) { 0 } else { share }).sum()
    }
}

impl Demands for Allowances<'_> {
    fn is_met(&self, subnet: usize, inside: &mut dyn FnMut(usize) -> bool) -> bool {
        self.left_out(subnet, inside) <= WHOLE_SHARE
    }

    fn indispensable(&self, subnet: usize, available: &dyn Fn(usize) -> bool) -> Vec<usize> {
        let (lost, shares) = (self.left_out(subnet, available), self.0[&subnet]);
        (0..shares.len()).filter(|&entry| available(entry) && lost + shares[entry] > WHOLE_SHARE).collect()
    }

    fn shares(&self, subnet: usize) -> Option<&[u64]> {
        self.0.get(&subnet).copied()
    }

    fn appeal(&self, subnet: usize, entry: usize) -> f64 {
        self.0[&subnet][entry].max(1) as f64
    }
}
