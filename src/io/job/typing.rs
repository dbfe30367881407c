//! Choosing the types of costs, prizes and objective at run time.

use super::description::{Charge, Job};
use super::error::{JobError, blame};
use crate::io::instance::Instance;
use crate::io::number::{Measure, Number};
use crate::io::typed::Model;
use crate::{AtMost, Budget, CountDropped, Network, Objective, Penalty, PenaltySum, Problem, Required};

/// Something to do with a problem of any type.
pub(crate) trait Work {
    type Output;

    fn on<C, A, N, O>(
        self,
        model: &Model<C, A>,
        problem: Problem<N, A, O>,
        limit: Box<dyn Budget<N::Cost, A>>,
    ) -> Result<Self::Output, JobError>
    where
        C: Number,
        A: Number,
        N: Network<Cost: Measure, Vertex = usize, Edge = Box<[usize]>>,
        O: Objective<N::Cost, A>;
}

impl Job {
    pub(crate) fn typed<K: Work>(&self, instance: Instance, work: K) -> Result<K::Output, JobError> {
        let penalty = self.charge().filter(|_| !instance.has_pairs());
        match (penalty, instance.has_integer_costs(), instance.has_integer_prizes()) {
            (Some(penalty), true, true) => self.with_penalty::<u64, K>(instance, penalty, work),
            (Some(penalty), ..) => self.with_penalty::<f64, K>(instance, penalty, work),
            (None, true, true) => self.without_penalty::<u64, u64, K>(instance, work),
            (None, true, false) => self.without_penalty::<u64, f64, K>(instance, work),
            (None, false, true) => self.without_penalty::<f64, u64, K>(instance, work),
            (None, false, false) => self.without_penalty::<f64, f64, K>(instance, work),
        }
    }

    fn with_penalty<W: Number, K: Work>(
        &self,
        instance: Instance,
        penalty: Charge,
        work: K,
    ) -> Result<K::Output, JobError> {
        let model = self.model::<W, W>(instance)?;
        let limit: Box<dyn Budget<W>> = match self.k {
            Some(k) if self.count_dropped => Box::new(CountDropped::new(k)),
            _ => self.limit(),
        };
        let is_max = penalty == Charge::Max;
        if is_max && self.quota.is_none() {
            // The usual case carries no sums in its tallies.
            return work.on(&model, model.problem(Penalty)?, limit);
        }
        let objective = (is_max.then_some(Penalty), (!is_max).then_some(PenaltySum), self.quota.clone());
        work.on(&model, model.problem(objective)?, limit)
    }

    fn without_penalty<C: Number, A: Number, K: Work>(
        &self,
        instance: Instance,
        work: K,
    ) -> Result<K::Output, JobError> {
        let objective = (self.quota.clone(), instance.has_pairs().then_some(Required));
        let model = self.model::<C, A>(instance)?;
        if self.widest {
            work.on(&model, model.widest_problem(objective)?, self.limit())
        } else {
            work.on(&model, model.problem(objective)?, self.limit())
        }
    }

    /// One type for all budgets, so that the solver is compiled once for them.
    fn limit<C, A>(&self) -> Box<dyn Budget<C, A>> {
        Box::new(self.k.map(AtMost::new))
    }

    fn model<C: Number, A: Number>(&self, instance: Instance) -> Result<Model<C, A>, JobError> {
        let model = instance.into_model().map_err(JobError::Model)?;
        if self.closure { model.into_closure().map_err(blame("--closure")) } else { Ok(model) }
    }
}
