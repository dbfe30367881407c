//! Every kind of number, at the ends of its range.

use bottleneck_steiner::network::{Closure, EdgeList};
use bottleneck_steiner::testing::{Trials, check_oracle};
use bottleneck_steiner::*;
use num_rational::Ratio;
use ordered_float::{NotNan, OrderedFloat};

use crate::common::{path, quotas};

#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
struct Metres(f64);

impl Weight for Metres {
    type Total = f64;

    fn to_total(self) -> f64 {
        self.0
    }

    fn from_total(total: &f64) -> Option<Self> {
        Some(Self(*total))
    }
}

#[test]
fn every_built_in_weight_and_a_newtype_work() {
    fn check<W: Weight>(from: fn(u8) -> W) {
        let prizes = [2, 6, 6, 9].map(from).into_iter().enumerate();
        let problem = Problem::new(path(&[1, 5, 9].map(from)), prizes, (Penalty, Quota::new(0.5).unwrap())).unwrap();
        assert_eq!(problem.solve().unwrap().value(), Some(from(9)));
    }
    macro_rules! check_primitives {
        ($($weight:ty),*) => { $(check(|number| number as $weight);)* };
    }
    check_primitives!(u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize, f32, f64);
    check(|number| number);
    check(|number| OrderedFloat(f64::from(number)));
    check(|number| NotNan::new(f32::from(number)).unwrap());
    check(|number| Ratio::new(i32::from(number), 7));
    check(|number| Metres(number.into()));
}

#[test]
fn costs_and_prizes_may_differ_in_type() {
    check_oracle::<Metres, u128, _, _>(Trials::new(100), |case| (quotas(case), AtMost::new(case.k))).unwrap();
}

#[test]
fn prize_sums_neither_overflow_nor_wrap() {
    fn half_of_300<A: Weight>(prize: A) -> SolutionOf<EdgeList<u32>, A> {
        let network = path(&(1..300).collect::<Vec<u32>>());
        let solution =
            Problem::new(network, (0..300).map(|at| (at, prize)), Quota::new(0.5).unwrap()).unwrap().solve().unwrap();
        assert_eq!(solution.value(), Some(149));
        solution
    }
    assert_eq!(half_of_300(200_u8).subnets()[0].total(), 60_000);
    assert_eq!(half_of_300(u64::MAX).subnets()[0].collected(), 150 * u128::from(u64::MAX));
    assert_eq!(half_of_300(u128::MAX).subnets()[0].total().parts(), (299, u128::MAX - 299));
    half_of_300(f32::MAX);
    half_of_300(0.1);
    half_of_300(Ratio::new(i64::MAX, 3));
}

#[test]
fn float_sums_do_not_depend_on_their_order() {
    let prizes = [1e17, 1e16].into_iter().chain([1.0; 10]).enumerate();
    let problem = Problem::new(EdgeList::new(12, []).unwrap(), prizes, PenaltySum).unwrap();
    assert_eq!(problem.solve().unwrap().value(), Some(1e16 + 10.0));
}

#[test]
fn a_value_too_large_for_the_cost_type_is_an_error_and_not_infeasible() {
    let prizes = || (0..3).map(|vertex| (vertex, 200_u8));
    assert_eq!(Problem::new(path(&[255, 254]), prizes(), PenaltySum).unwrap().solve().unwrap().value(), Some(254));
    let apart = Problem::new(EdgeList::new(3, []).unwrap(), prizes(), PenaltySum).unwrap();
    assert_eq!(apart.solve(), Err(Error::ValueOverflow));
    let far = Problem::connecting(Closure::new(path(&[200_u8, 200])), [0, 2]).unwrap();
    assert_eq!(far.solve().unwrap().value(), Some(200));
    assert_eq!(far.with_budget(AtMost::new(0)).solve(), Err(Error::ValueOverflow));
}

#[test]
fn fractions_too_fine_for_their_type_are_an_error() {
    let fractions = [Ratio::new(1_i8, 11), Ratio::new(1, 13)];
    let prizes = [(0, Ratio::from(5)), (1, fractions[0]), (2, fractions[1])];
    assert_eq!(Problem::new(path(&[Ratio::from(1); 2]), prizes, PenaltySum).unwrap().solve(), Err(Error::SumPrecision));
    let closure = Problem::connecting(Closure::new(path(&fractions)), [0, 2]).unwrap();
    assert_eq!(closure.with_budget(AtMost::new(0)).solve(), Err(Error::SumPrecision));
}
