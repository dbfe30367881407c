//! What checking an answer came to.

use std::fmt;

use crate::Status;

/// What was confirmed about an answer in which nothing was found wrong. Its `Display` says so in words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Verified {
    pub(super) status: Status,
    pub(super) bound: bool,
    pub(super) optimal: bool,
    /// The forest is within budget at its count level, but not at its value.
    pub(super) counted_early: bool,
}

impl Verified {
    /// Whether the answer has a forest. If so, all that it states about the forest is confirmed.
    pub fn has_forest(&self) -> bool {
        matches!(self.status, Status::Optimal | Status::Feasible)
    }

    /// Whether the lower bound, or the claim that no forest exists, is confirmed. Without a budget it always is.
    pub fn confirms_bound(&self) -> bool {
        self.bound
    }

    /// Whether it is confirmed that no forest has a lower value.
    pub fn is_optimal(&self) -> bool {
        self.optimal
    }

    /// What was confirmed, of costs or of widths.
    pub(crate) fn worded(&self, is_widest: bool) -> String {
        let [better, beyond, bound] =
            if is_widest { ["higher", "above", "upper"] } else { ["lower", "below", "lower"] };
        let mut words = String::new();
        if self.has_forest() {
            words +=
                "confirmed: the edges exist, form a forest, meet objective and budget, and give the stated value\n";
        }
        if self.counted_early {
            words += "note: the forest is within budget at its stated count level, but not at its value\n";
        }
        words
            + &match (self.status, self.bound) {
                _ if self.optimal => format!("confirmed: no forest has a {better} value"),
                (Status::Infeasible, true) => "confirmed: no forest exists".into(),
                (_, true) => format!("confirmed: no forest is {beyond} the {bound} bound"),
                (Status::Infeasible, false) => "not confirmed: that no forest exists, which rests on the budget".into(),
                (Status::Optimal, false) => {
                    "not confirmed: that the value is optimal, which rests on the budget".into()
                }
                (_, false) => format!("not confirmed: the {bound} bound, which rests on the budget"),
            }
    }
}

impl fmt::Display for Verified {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.worded(false))
    }
}

/// What is wrong with an answer. Vertices and weights appear in their `Debug` form.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message shows what its fields mean")]
pub enum Rejection {
    /// Status, value, bound and forest do not fit together.
    #[error("the status contradicts the value, the lower bound or the forest")]
    Status,
    /// The answer names a vertex that the network lacks.
    #[error("the network has no vertex {vertex}")]
    #[non_exhaustive]
    UnknownVertex { vertex: String },
    /// A vertex is listed twice.
    #[error("vertex {vertex} is listed twice")]
    #[non_exhaustive]
    RepeatedVertex { vertex: String },
    /// An edge's end or a subnet's anchor is not listed.
    #[error("vertex {vertex} is used, but is not among the forest's vertices")]
    #[non_exhaustive]
    UnlistedVertex { vertex: String },
    /// The network has no such edge.
    #[error("the network has no edge from {from} to {to} at the cost {cost}, as the answer gives it")]
    #[non_exhaustive]
    NoSuchEdge { from: String, to: String, cost: String },
    /// The edges are not a forest.
    #[error("the edge from {from} to {to} closes a cycle")]
    #[non_exhaustive]
    Cycle { from: String, to: String },
    /// The answer divides its forest into trees wrongly.
    #[error("tree {tree} is not a component of the forest")]
    #[non_exhaustive]
    Tree { tree: usize },
    /// A subnet's tree lacks a required vertex.
    #[error("the tree of subnet {subnet} lacks the required vertex {vertex}")]
    #[non_exhaustive]
    RequiredVertex { subnet: usize, vertex: String },
    /// The objective forbids a subnet's tree, as for a missed quota.
    #[error("the tree of subnet {subnet} leaves out more than the objective allows")]
    #[non_exhaustive]
    Objective { subnet: usize },
    /// The forest is over budget.
    #[error("the forest counts {spent} against a budget of {limit}")]
    #[non_exhaustive]
    Budget { spent: u64, limit: u64 },
    /// A figure differs from what the forest gives.
    #[error("{what} is stated as {stated}, but is {actual}")]
    #[non_exhaustive]
    Figure { what: String, stated: String, actual: String },
    /// There is a forest below the stated bound, or there is a forest where none is said to exist.
    #[error("{}", match stated {
        Some(bound) => format!("there is a forest of less than {bound}, the stated optimum or lower bound"),
        None => "there is a forest, though the answer says that none exists".into(),
    })]
    #[non_exhaustive]
    Bound { stated: Option<String> },
}
