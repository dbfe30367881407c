//! Relays that may stand anywhere: no placement is below the bound, and the answer moves with the input.

use bottleneck_steiner::network::{Joined, Points};
use bottleneck_steiner::*;

use crate::common::path;

#[derive(Clone, Copy, Debug)]
enum Kind {
    Plane,
    Space,
    /// Around a pole or across the date line, as the first coordinate of the middle says.
    Globe([f64; 2], f64),
}

/// The points at these places of a unit cube.
fn points(kind: Kind, places: &[[f64; 3]]) -> Points {
    let places = places.iter().copied();
    match kind {
        Kind::Plane => Points::plane(places.map(|[x, y, _]| [x, y])),
        Kind::Space => Points::space(places),
        Kind::Globe([latitude, longitude], size) => Points::globe(places.map(|[x, y, _]| {
            let turn = if latitude + size >= 90.0 { 360.0 * y - 180.0 } else { longitude + size * y };
            [latitude + size * x, turn]
        })),
    }
    .unwrap()
}

type Mixed = (Option<PenaltySum>, Option<Quota>, Option<Required>);

/// Four sites with two subnets, the last two of them perhaps joined, and then any Steiner nodes.
fn problem(kind: Kind, places: &[[f64; 3]], variant: usize) -> Problem<Joined<Points>, f64, Mixed> {
    let unit = if let Kind::Globe(_, size) = kind { 40.0 * size } else { 0.3 };
    let prizes = [[1.0, 0.0], [2.0, 0.5], [0.4, 1.0], [0.7, 3.0]].map(|prizes| prizes.map(|prize| prize * unit));
    let objective = [(None, None, Some(Required)), (Some(PenaltySum), None, None), (None, Quota::new(0.8).ok(), None)];
    let network = Joined::new(points(kind, places), if variant % 4 == 3 { 2..4 } else { 0..0 }).unwrap();
    Problem::new(network, prizes.into_iter().enumerate(), objective[variant % 3].clone()).unwrap()
}

fn range(solution: &SolutionOf<Joined<Points>>) -> (f64, f64) {
    (solution.lower_bound().unwrap(), solution.value().unwrap())
}

#[test]
fn no_placement_that_a_random_search_finds_is_below_the_bound() {
    let kinds = [
        Kind::Plane,
        Kind::Space,
        Kind::Globe([80.0, 0.0], 10.0),
        Kind::Globe([-5.0, 175.0], 10.0),
        Kind::Globe([-90.0, 0.0], 180.0),
    ];
    let mut gaps = Vec::new();
    for seed in 0..20 {
        let (mut random, kind, k) = (fastrand::Rng::with_seed(seed as u64), kinds[seed % 5], 1 + seed / 7);
        let mut place = || [(); 3].map(|()| random.f64());
        let mut places: Vec<_> = (0..4 + k).map(|_| place()).collect();
        let sites = problem(kind, &places[..4], seed);
        let plan = sites.anywhere().unwrap().solve(k, Effort::Standard).unwrap();
        sites.anywhere().unwrap().verify(k, &plan.answer, &plan.placed).unwrap();

        let value = |places: &[[f64; 3]]| problem(kind, places, seed).solve().unwrap().value().unwrap();
        let mut best = value(&places);
        for step in 0..1500 {
            let (mut moved, shift, size) = (places.clone(), place(), [1.0, 0.1, 0.01][step % 3]);
            let relay = &mut moved[4 + step / 3 % k];
            *relay = [0, 1, 2].map(|axis| (relay[axis] + size * (2.0 * shift[axis] - 1.0)).clamp(0.0, 1.0));
            if value(&moved) <= best {
                (best, places) = (value(&moved), moved);
            }
        }
        let (bound, ours) = range(&plan.answer);
        assert!(bound <= best * (1.0 + 1e-12) && ours <= best * 1.02, "{seed}: {bound} {ours} {best}");
        gaps.push(best / bound);
    }
    // The search comes close enough to the bounds to catch a false one.
    assert!(gaps.iter().filter(|&&gap| gap < 1.02).count() >= 10, "{gaps:?}");
}

#[test]
fn moving_turning_and_scaling_move_the_answer_within_the_gap() {
    let places = [[0.0, 0.0], [1.0, 0.1], [0.4, 0.9], [1.1, 1.2]];
    let solve = |scale: f64, angle: f64, shift: f64| {
        let (sine, cosine) = angle.sin_cos();
        let moved = places
            .map(|[x, y]| [x * cosine - y * sine + shift, x * sine + y * cosine - shift, 0.0].map(|at| at * scale));
        let (bound, value) =
            range(&problem(Kind::Plane, &moved, 0).anywhere().unwrap().solve(2, Effort::Standard).unwrap().answer);
        (bound / scale, value / scale)
    };
    let (bound, value) = solve(1.0, 0.0, 0.0);
    for (scale, angle, shift) in [(1.0, 0.7, 1e6), (1e140, 2.0, 0.0), (1e-170, 4.0, 3.0)] {
        let other = solve(scale, angle, shift);
        assert!(
            other.0 <= value && bound <= other.1 && other.1 < 1.1 * other.0,
            "{other:?} against {bound} and {value}"
        );
    }
}

#[test]
fn known_optima_are_met_by_all_three_questions() {
    let corners = [0.0, 120.0, 240.0_f64].map(|angle| [2.0 * angle.to_radians().cos(), 2.0 * angle.to_radians().sin()]);
    let triangle = Problem::connecting(Points::plane(corners).unwrap(), 0..3).unwrap();
    let steps = triangle.anywhere().unwrap().curve(4, Effort::Standard).unwrap();
    for (k, optimum) in [(0, 12.0_f64.sqrt()), (1, 2.0), (4, 1.0)] {
        assert!(
            (steps[k].value.unwrap() - optimum).abs() < 1e-6 && steps[k].lower_bound.unwrap() <= optimum + 1e-12,
            "{steps:?}"
        );
    }
    let relays = |at| triangle.anywhere().unwrap().relays(at, Effort::Standard).unwrap().answer;
    assert_eq!(
        [4.0, 2.01, 1.99].map(|at| (relays(at).steiner_count(), relays(at).status())),
        [0, 1, 2].map(|count| (Some(count), Status::Optimal))
    );
    assert_eq!(relays(0.0).status(), Status::Infeasible);
    assert!(matches!(triangle.anywhere().unwrap().relays(1e-9, Effort::Paper), Err(Error::TooLarge { .. })));

    let antipodes = Problem::connecting(Points::globe([[10.0, 20.0], [-10.0, -160.0]]).unwrap(), 0..2).unwrap();
    let plan = antipodes.anywhere().unwrap().solve(3, Effort::Standard).unwrap();
    assert!((plan.answer.value().unwrap() / (6371.0088 * std::f64::consts::FRAC_PI_4) - 1.0).abs() < 1e-9);
    let pair = Problem::connecting(Points::plane([[1.0, 1.0], [7.0, 9.0]]).unwrap(), 0..2).unwrap();
    assert_eq!(pair.anywhere().unwrap().relays(2.5, Effort::Paper).unwrap().placed.len(), 3);
}

#[test]
fn verify_works_out_the_links_anew_and_confirms_no_bound() {
    let pair = Problem::connecting(Points::plane([[0.0, 0.0], [8.0, 0.0]]).unwrap(), 0..2).unwrap();
    let anywhere = pair.anywhere().unwrap();
    let text = serde_json::to_string(&anywhere.solve(1, Effort::Exact).unwrap()).unwrap();
    let plan: Placement<SolutionOf<Points>> = serde_json::from_str(&text).unwrap();
    assert_eq!((plan.answer.status(), &plan.placed), (Status::Optimal, &vec![vec![4.0, 0.0]]));
    assert!(!anywhere.verify(1, &plan.answer, &plan.placed).unwrap().is_optimal());
    assert!(matches!(anywhere.verify(0, &plan.answer, &plan.placed), Err(Rejection::Budget { .. })));
    assert!(matches!(anywhere.verify(1, &plan.answer, &[vec![4.0, 1.0]]), Err(Rejection::NoSuchEdge { .. })));
    assert!(matches!(anywhere.verify(1, &plan.answer, &[vec![4.0, f64::NAN]]), Err(Rejection::Place { relay: 0, .. })));
    assert_eq!(Problem::connecting(path(&[1.0]), [0]).unwrap().anywhere().err(), Some(Error::NoPlaces));
}

#[test]
fn no_site_one_site_and_copies_need_no_relay() {
    for count in 0..3 {
        let copies = Problem::connecting(Points::plane(vec![[5.0, 5.0]; 3]).unwrap(), 0..count).unwrap();
        let plan = copies.anywhere().unwrap().solve(2, Effort::Exact).unwrap();
        assert_eq!((plan.answer.value(), plan.answer.status(), plan.placed.len()), (Some(0.0), Status::Optimal, 0));
    }
}
