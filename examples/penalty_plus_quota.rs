//! Two objectives together apply to the same tree, so they can cost more than either does alone.

use bottleneck_steiner::{Error, Penalty, Problem, Quota, network::EdgeList};

fn main() -> Result<(), Error> {
    let path = EdgeList::new(4, [(0, 1, 1), (1, 2, 5), (2, 3, 9)])?;
    let prizes = [(0, 2), (1, 6), (2, 6), (3, 9)];
    let half = Quota::new(0.5)?;

    assert_eq!(Problem::new(&path, prizes, Penalty)?.solve()?.value(), Some(6));
    assert_eq!(Problem::new(&path, prizes, &half)?.solve()?.value(), Some(5));
    let both = Problem::new(&path, prizes, (Penalty, half))?.solve()?;
    assert_eq!(both.value(), Some(9));
    println!("both together take the vertices {:?}", both.vertices());
    Ok(())
}
