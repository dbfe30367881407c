//! The checks for researchers catch what they are meant to.

use std::ops::{Bound, RangeBounds};

use bottleneck_steiner::budget::{Level, Verdict};
use bottleneck_steiner::testing::{Trials, check_laws, check_oracle, check_sound};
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

#[test]
fn a_level_tells_enough_to_decide_it_without_the_solver() {
    let by_costs = |level: &mut Level<'_>| {
        let (allowed, groups) = ((Bound::Unbounded, level.value::<u32>()), level.groups());
        assert!(level.wanted().is_empty() && !level.must_stop());
        let count = level.prices().len();
        let mut choices = (0..count).map(|vertex| vec![vertex]);
        let connects = |bought: &Vec<usize>| {
            let used: Vec<_> = (0..count).filter(|at| level.prices()[*at] == 0 || bought.contains(at)).collect();
            let mut sets = petgraph::unionfind::UnionFind::new(count);
            for (a, b) in used.iter().flat_map(|&a| used.iter().map(move |&b| (a, b))) {
                if level.cost::<u32>(a, b).is_some_and(|cost| allowed.contains(&cost)) {
                    sets.union(a, b);
                }
            }
            groups.iter().all(|group| group.iter().all(|&vertex| sets.equiv(vertex, group[0])))
        };
        choices.find(connects).map_or(Verdict::RuledOut, Verdict::Found)
    };
    check_oracle::<u32, u32, _, _>(Trials::new(300), |_| (Penalty, OneRelay(by_costs))).unwrap();
}

#[test]
fn soundness_alone_catches_a_false_proof_and_a_missed_factor() {
    let check =
        |factor, search| check_sound::<u32, u32, _, _>(Trials::new(300), factor, |_| (Penalty, OneRelay(search)));
    check(None, |_| Verdict::Unknown).unwrap();
    check(None, |_| Verdict::Stretched(vec![0])).unwrap();
    check(Some(2.0), |level| level.search()).unwrap();
    assert!(check(None, |_| Verdict::RuledOut).unwrap_err().reason.contains("bound above the optimum"));
    assert!(check(Some(1.2), |_| Verdict::Unknown).unwrap_err().reason.contains("misses the factor"));
    assert!(check(Some(f64::NAN), |level| level.search()).unwrap_err().reason.contains("at least 1"));
    let overspent = check(None, |level| Verdict::Stretched((0..level.prices().len()).collect())).unwrap_err();
    assert!(overspent.reason.contains("try_level"), "{overspent}");
}

#[test]
fn a_level_refuses_another_cost_type_and_sees_a_cancellation() {
    let road = || Problem::connecting(crate::common::path(&[1_u32; 4]), [0, 4]).unwrap();
    let mistyped = OneRelay(|level| level.cost::<f64>(0, 1).map_or(Verdict::RuledOut, |_| Verdict::Unknown));
    assert!(matches!(road().with_budget(mistyped).solve(), Err(Error::CostType { asked: "f64", actual: "u32", .. })));
    static HANDLE: std::sync::LazyLock<Cancel> = std::sync::LazyLock::new(Cancel::new);
    let patient = OneRelay(|level| {
        assert!(!level.must_stop());
        HANDLE.cancel();
        assert!(level.must_stop());
        Verdict::Unknown
    });
    let solution = road().with_budget(patient).solve_with(Options::default().cancel_with(&HANDLE)).unwrap();
    assert!(HANDLE.is_cancelled() && solution.status() == Status::Unknown);
}
