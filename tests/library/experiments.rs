//! The checks for researchers catch what they are meant to.

use bottleneck_steiner::budget::{Level, Verdict};
use bottleneck_steiner::testing::{Trials, check_laws, check_oracle};
use bottleneck_steiner::*;

use crate::common::quotas;

/// Tallies with `merge` and charges with `charge`, lawful or not.
struct Loose {
    merge: fn(u32, u32) -> u32,
    charge: fn(u32, u32) -> u32,
}

impl Objective<u32> for Loose {
    type Tally = u32;

    fn tally(&self, _subnet: usize, _vertex: usize, prize: u32) -> u32 {
        prize
    }

    fn merge(&self, a: &u32, b: &u32) -> u32 {
        (self.merge)(*a, *b)
    }

    fn charge(&self, _subnet: usize, inside: &u32, outside: &u32) -> Option<u32> {
        Some((self.charge)(*inside, *outside))
    }
}

#[test]
fn the_built_in_objectives_obey_the_laws() {
    check_laws::<f64, f64, _>(Trials::new(200), |_| Penalty).unwrap();
    check_laws::<u32, u32, _>(Trials::new(200), |_| PenaltySum).unwrap();
    check_laws::<u32, f32, _>(Trials::new(200), quotas).unwrap();
    check_laws::<u32, u8, _>(Trials::new(200), |_| Required).unwrap();
}

#[test]
fn each_broken_law_is_caught_on_a_smallest_case() {
    let rising = check_laws(Trials::new(50), |_| Loose { merge: u32::max, charge: |inside, _| inside }).unwrap_err();
    assert!(rising.reason.contains("rose") && rising.case.prizes == [[1]], "{rising}");
    let ordered =
        check_laws(Trials::new(50), |_| Loose { merge: |a, b| 2 * a + b, charge: |_, outside| outside }).unwrap_err();
    assert!(ordered.reason.contains("order"), "{ordered}");
    let dividing =
        check_laws(Trials::new(50), |_| Loose { merge: u32::max, charge: |inside, _| 1 / inside }).unwrap_err();
    assert_eq!((dividing.reason.as_str(), dividing.case), ("it panics", testing::Case::new(vec![], vec![])));
}

/// One Steiner node, with a search of its own.
struct OneRelay(fn(&mut Level<'_>) -> Verdict);

impl Budget<u32> for OneRelay {
    fn limit(&self) -> Option<u64> {
        Some(1)
    }

    fn try_level(&self, level: &mut Level<'_>) -> Verdict {
        self.0(level)
    }
}

#[test]
fn a_search_of_ones_own_is_held_against_the_oracle() {
    let check = |search| check_oracle::<u32, u32, _, _>(Trials::new(300), |_| (Penalty, OneRelay(search)));
    check(|level| {
        let linked: Vec<usize> =
            (0..level.prices().len()).filter(|&vertex| level.neighbours(vertex).len() > 1).collect();
        let mut choices = linked.into_iter().map(|vertex| vec![vertex]).chain([vec![]]);
        choices.find(|vertices| level.accepts(vertices)).map_or(Verdict::RuledOut, Verdict::Found)
    })
    .unwrap();
    let hasty = check(|_| Verdict::RuledOut).unwrap_err();
    assert!(hasty.reason.contains("bound above the optimum") && hasty.case.vertex_count() <= 6, "{hasty}");
    assert!(check(|_| Verdict::Unknown).unwrap_err().reason.contains("not proved"));
    assert!(check(|_| Verdict::Found(vec![99])).unwrap_err().reason.contains("try_level"));
}
