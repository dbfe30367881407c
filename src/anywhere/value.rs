//! The best value with a given number of relays.

use super::estimates::{self, Group};
use super::graph::Finding;
use super::level::Links;
use super::planner::Planner;
use crate::network::topology::Reach;
use crate::search::Method;

/// No further round starts at this gap.
const CLOSE: f64 = 1e-4;

/// The tries for a better forest, each this far below the value and repeated while it succeeds.
const DESCENT: [(Links, f64); 6] = [
    (Links::Sure, 0.03),
    (Links::Loose, 0.02),
    (Links::Loose, 0.007),
    (Links::Sure, 0.004),
    (Links::Loose, 1e-3),
    (Links::Sure, 1e-4),
];
const MOST_REPEATS: usize = 24;

/// Improves the planner's best layout with at most `k` relays, and returns a bound. `report` is told value and bound.
pub(super) fn least_value(planner: &mut Planner<'_>, k: usize, report: &mut dyn FnMut(f64, f64)) -> f64 {
    let by_length = Group::new(planner.sites, Reach::Below(planner.value())).least_value(k, planner.value());
    let bound = estimates::by_gaps(planner.sites, k).unwrap_or(0.0).max(by_length);
    let mut search = Search { planner, k, bound, report };
    search.report();
    search.string_beads();
    for work in search.planner.rounds(k) {
        if search.is_open() && search.bound * (1.0 + CLOSE) < search.planner.value() {
            search.lower_value(work);
            search.raise_bound(work);
        }
    }
    search.bound.min(search.planner.value())
}

struct Search<'p, 'a> {
    planner: &'p mut Planner<'a>,
    k: usize,
    bound: f64,
    report: &'p mut dyn FnMut(f64, f64),
}

impl Search<'_, '_> {
    fn is_open(&self) -> bool {
        self.bound < self.planner.value() && !self.planner.must_stop()
    }

    fn report(&mut self) {
        (self.report)(self.planner.value(), self.bound.min(self.planner.value()));
    }

    /// Tries for a forest below `level`, and takes what that gives or proves.
    fn attempt(&mut self, level: f64, links: Links, work: Option<u64>, method: Method) {
        let (planner, k) = (&mut *self.planner, self.k);
        let graph = planner.graph(Reach::Below(level), links, k, work);
        match graph.map_or(Finding::Unknown, |graph| graph.search(k, method, &mut planner.meter)) {
            Finding::Relays(relays) => {
                let layout =
                    planner.sites.layout(&relays).map(|layout| planner.sites.polished(layout, k, &planner.meter.stop));
                if let Some(better) = layout.filter(|layout| layout.forest.value < planner.value()) {
                    planner.best = better;
                }
            }
            Finding::RuledOut if links == Links::Hopeful => self.bound = self.bound.max(level),
            Finding::RuledOut | Finding::Unknown => {}
        }
        self.report();
    }

    /// Bisects for the best forest of beads on the sites' spanning tree.
    fn string_beads(&mut self) {
        let mut floor = self.bound;
        while self.is_open() && floor < self.planner.value() * (1.0 - 1e-3) {
            let value = self.planner.value();
            let level = (floor / value).max(1e-12).sqrt() * value;
            self.attempt(level, Links::Sure, None, Method::Greedy);
            // Among the smallest floats there may be no level in between.
            floor = if self.planner.value() < level { floor } else { level.max(floor.next_up()) };
        }
    }

    fn lower_value(&mut self, work: u64) {
        let start = self.planner.meter.spent();
        for (links, step) in DESCENT {
            for _ in 0..MOST_REPEATS {
                let (value, done) = (self.planner.value(), self.planner.meter.spent() - start);
                if self.is_open() && value * (1.0 - step) > self.bound {
                    let method = Method::Hunt(if done > 4 * work { work / 8 } else { work / 2 });
                    self.attempt(value * (1.0 - step), links, Some(work), method);
                }
                if self.planner.value() > value * (1.0 - step / 4.0) || self.planner.meter.spent() - start > 6 * work {
                    break;
                }
            }
        }
    }

    /// Halves the gap while that is proved and doubles it while not, and then bisects.
    fn raise_bound(&mut self, work: u64) {
        let (mut gap, mut failed, mut failures, start) = (0.08_f64, None::<f64>, 0, self.bound);
        while self.is_open() && failures < if self.bound == start { 8 } else { 3 } {
            let open = self.planner.value() / self.bound - 1.0;
            gap = match failed {
                // A value that a charge or a link between sites sets can be proved outright.
                None => Some(gap.min(open / 2.0)).filter(|&gap| gap >= 0.005).unwrap_or(0.0),
                Some(failed) if open < 1.25 * failed + CLOSE => break,
                Some(failed) => (2.0 * failed).max(0.01).min(failed.midpoint(open)),
            };
            let (level, before) = (self.planner.value() / (1.0 + gap), self.bound);
            self.attempt(level, Links::Hopeful, Some(work), Method::Refute(2 * work));
            if self.bound == before {
                (failed, failures) = (Some(gap), failures + 1);
            }
        }
    }
}
