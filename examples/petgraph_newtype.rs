//! A petgraph graph with costs of one's own type, prizes of another, and answers in petgraph's ids.

use bottleneck_steiner::{Error, Problem, Quota, Weight};
use petgraph::graph::UnGraph;

#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
struct Kilometres(f64);

impl Weight for Kilometres {
    type Total = f64;

    fn to_total(self) -> f64 {
        self.0
    }

    fn from_total(total: &f64) -> Option<Self> {
        f64::from_total(total).map(Self)
    }
}

fn main() -> Result<(), Error> {
    let mut map = UnGraph::new_undirected();
    let [town, mast, village, farm] = [5200_u64, 0, 900, 6].map(|people| map.add_node(people));
    map.add_edge(town, mast, Kilometres(4.2));
    let longest = map.add_edge(mast, village, Kilometres(5.5));
    map.add_edge(town, village, Kilometres(8.0));
    map.add_edge(village, farm, Kilometres(12.5));

    let solution = Problem::from_petgraph(&map, Quota::new(0.99)?)?.solve()?;
    assert_eq!(solution.value(), Some(map[longest]));
    assert!(solution.edges().iter().any(|edge| *edge.id() == longest));
    assert_eq!(solution.subnets()[0].left_out(), [farm]);
    println!("{} people are within hops of {:?}", solution.subnets()[0].collected(), map[longest]);
    Ok(())
}
