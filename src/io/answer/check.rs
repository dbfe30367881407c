//! Holding an answer against its problem.

use super::confirmation::Confirmation;
use super::error::{AnswerError, misstated};
use super::link::Link;
use super::parts::{Answer, Subnet, Target};
use crate::anywhere::Extended;
use crate::io::figure::Figure;
use crate::io::money::Money;
use crate::io::number::{Measure, Number, Ranked, exactly};
use crate::io::text::excerpt;
use crate::network::topology::{Edge, Placed, existing_links};
use crate::verify::{Checker, Claim, ClaimedSubnet};
use crate::{AtMost, Budget, Network, Objective, Problem, Rejection, Status};

impl Answer<'_> {
    /// Checks the answer against a problem of its model, as [`verify`](crate::verify()) does, in near-linear time.
    ///
    /// An answer about relays must also reach its target, with a status that fits its count and bound.
    ///
    /// # Errors
    /// [`AnswerError::Rejected`], for the first thing found to be wrong.
    pub fn verify<N, A, O, B>(&self, problem: &Problem<N, A, O, B>) -> Result<Confirmation, AnswerError>
    where
        N: Network<Cost: Measure>,
        A: Number,
        O: Objective<N::Cost, A>,
        B: Budget<N::Cost, A>,
    {
        if !self.placed().is_empty() {
            return Err(self.rejected(misstated("`placed`", "a list of relays", "only for --anywhere")));
        }
        self.verify_on(problem, false)
    }

    /// The same where relays may stand anywhere, and at most `k` of them.
    pub(crate) fn verify_anywhere<N, A, O>(
        &self,
        problem: &Problem<N, A, O>,
        k: Option<usize>,
    ) -> Result<Confirmation, AnswerError>
    where
        N: Network<Cost = f64, Vertex = usize>,
        A: Number,
        O: Objective<f64, A>,
    {
        let placed: Vec<_> = self.placed().map(|relay| self.instance.place(relay).to_vec()).collect();
        let network = Extended::new(problem.network(), &placed).map_err(|cause| self.rejected(cause))?;
        self.verify_on(&problem.on(network, k.map(AtMost::new)), true)
    }

    fn verify_on<N, A, O, B>(&self, problem: &Problem<N, A, O, B>, is_open: bool) -> Result<Confirmation, AnswerError>
    where
        N: Network<Cost: Measure>,
        A: Number,
        O: Objective<N::Cost, A>,
        B: Budget<N::Cost, A>,
    {
        let name = |vertex| format!("`{}`", self.instance.shown_name(vertex));
        let checker = Checker {
            view: problem.view(),
            budget: problem.budget(),
            name: &name,
            subnet_name: &|subnet| self.quoted_subnet(subnet),
            has_id: &|_, _| true,
            is_open,
        };
        let verified = self
            .check_kind(N::Cost::IS_WIDTH, checker.view.topology.index_count())
            .and_then(|()| checker.check(&self.claim::<N::Cost, A>()?))
            .map_err(|cause| self.rejected(cause))?;
        Ok(Confirmation::new(self, verified))
    }

    fn rejected(&self, cause: Rejection) -> AnswerError {
        AnswerError::Rejected { message: self.word(&cause), cause }
    }

    fn check_kind(&self, is_widest: bool, vertex_count: usize) -> Result<(), Rejection> {
        let aim = |is_widest| if is_widest { "the widest forest" } else { "the least bottleneck" };
        if is_widest != self.is_widest {
            return Err(misstated("the aim", aim(self.is_widest), aim(is_widest)));
        }
        if vertex_count != self.instance.vertex_count() {
            return Err(misstated("the size of the network", self.instance.vertex_count(), vertex_count));
        }
        if self.spending.is_some_and(|spending| spending.spent.is_some() != self.value.is_some()) {
            return Err(misstated("`spent`", "this", "a number just where there is a forest"));
        }
        if self.value.is_none() && (self.steiner_count > 0 || self.count_level.is_some()) {
            return Err(Rejection::Status);
        }
        Ok(())
    }

    fn claim<L: Measure, A: Number>(&self) -> Result<Claim<L, A::Total>, Rejection> {
        let impossible = |what: &str, stated: Figure| misstated(what, stated, "never such a number in this problem");
        let level = |what: &str, stated: Figure| exactly::<L>(stated).ok_or_else(|| impossible(what, stated));
        let total = |stated: Figure| A::total_from(stated).ok_or_else(|| impossible("a sum of prizes", stated));
        let edge = |link: &Link| {
            Ok((
                Edge { from: link.from, to: link.to, cost: level("the cost of an edge", link.cost())? },
                link.via().to_vec(),
            ))
        };
        let subnet = |&Subnet { anchor, charge, collected, total: all }: &Subnet| {
            let charge = if charge == Figure::ZERO { L::default() } else { level("a charge", charge)? };
            Ok(ClaimedSubnet { anchor, charge, collected: total(collected)?, total: total(all)?, left_out: None })
        };
        // A bound between two levels proves at least the better one.
        let bound = |stated: Figure| match self.status {
            Status::Optimal => level("the bound", stated),
            _ => L::reaching(stated).ok_or_else(|| impossible("the bound", stated)),
        };
        let existing = existing_links(&self.instance.joined).filter(|_| self.value.is_some());
        let existing = existing.map(|ends| Ok((Placed::existing(ends).unplaced(), Vec::new())));
        let claim = Claim {
            status: self.status,
            value: self.value.map(|value| level("the value", value)).transpose()?,
            lower_bound: self.bound.map(bound).transpose()?,
            vertices: self.vertices.clone(),
            edges: existing.chain(self.edges.iter().map(edge)).collect::<Result<_, _>>()?,
            tree_sizes: None,
            steiner_count: self.steiner_count,
            spent: self.spending.and_then(|spending| Some(spending.spent?.units)),
            count_level: self.count_level.map(|stated| level("the count level", stated)).transpose()?,
            subnets: self.subnets.iter().map(subnet).collect::<Result<_, _>>()?,
        };
        match self.target {
            Some(target) => about_value(claim, target.at, self.minimised()),
            None => Ok(claim),
        }
    }

    fn quoted_subnet(&self, subnet: usize) -> String {
        format!("`{}`", excerpt(self.instance.subnet_name(subnet)))
    }

    /// A rejection numbers subnets and speaks of costs; the user names them, and may mean widths.
    fn word(&self, cause: &Rejection) -> String {
        match (cause, self.target) {
            (Rejection::RequiredVertex { subnet, vertex }, _) => {
                format!("the tree of subnet {} lacks the required vertex {vertex}", self.quoted_subnet(*subnet))
            }
            (Rejection::Objective { subnet }, _) => {
                format!("the tree of subnet {} leaves out more than the objective allows", self.quoted_subnet(*subnet))
            }
            (Rejection::Bound { .. }, Some(Target { at, .. })) if self.value.is_none() => {
                format!("there is a forest that reaches {at}, though the answer says that none does")
            }
            (Rejection::Bound { stated: Some(bound) }, _) if self.is_widest => {
                format!("there is a forest wider than {bound}, the stated optimum or upper bound")
            }
            (&Rejection::Budget { spent, limit }, _) if let Some(prices) = &self.instance.prices => {
                let [spent, limit] = [spent, limit].map(|units| Money { units, places: prices.places });
                format!("the forest costs {spent} against a budget of {limit}")
            }
            _ => cause.to_string(),
        }
    }
}

/// Checks what an answer about relays says of its count, and returns what it then claims of values.
fn about_value<L: Measure, T>(
    claim: Claim<L, T>,
    target: Figure,
    [count, bound]: [Option<Money>; 2],
) -> Result<Claim<L, T>, Rejection> {
    let at = L::reaching(target).ok_or_else(|| misstated("`at`", target, "never such a number"))?;
    let [count, bound] = [count, bound].map(|amount| amount.map(|amount| amount.units));
    if Status::of(count, bound) != Some(claim.status) || claim.status == Status::Unknown {
        return Err(Rejection::Status);
    }
    let lower_bound = match claim.value {
        Some(value) if value > at => return Err(misstated("the value to reach", target, "missed by the forest")),
        Some(_) => claim.lower_bound,
        None if claim.lower_bound.is_some() => return Err(Rejection::Status),
        None => at.next_worse(),
    };
    let status = Status::of(claim.value, lower_bound).ok_or(Rejection::Status)?;
    Ok(Claim { status, lower_bound, ..claim })
}
