//! Choosing the types of costs, prizes and objective at run time.

use bottleneck_steiner::io::{Instance, Model, ModelError, Number};
use bottleneck_steiner::{AtMost, Budget, CountDropped, Penalty, PenaltySum, Required};

use crate::arguments::PenaltyName;
use crate::failure::{Failure, Result};
use crate::run::{Outcome, Run};

impl Run<'_> {
    pub fn on(&mut self, instance: Instance) -> Result<Outcome> {
        let penalty = self.command.penalty().filter(|_| !instance.has_pairs());
        match (penalty, instance.has_integer_costs(), instance.has_integer_prizes()) {
            (Some(penalty), true, true) => self.with_penalty::<u64>(instance, penalty),
            (Some(penalty), ..) => self.with_penalty::<f64>(instance, penalty),
            (None, true, true) => self.without_penalty::<u64, u64>(instance),
            (None, true, false) => self.without_penalty::<u64, f64>(instance),
            (None, false, true) => self.without_penalty::<f64, u64>(instance),
            (None, false, false) => self.without_penalty::<f64, f64>(instance),
        }
    }

    fn with_penalty<W: Number>(&mut self, instance: Instance, penalty: PenaltyName) -> Result<Outcome> {
        let flags = self.command.problem();
        let model = self.model::<W, W>(instance)?;
        // One type for all budgets, so that the solver is compiled once for them.
        let limit: Box<dyn Budget<W>> = match flags.k {
            Some(k) if flags.count_dropped => Box::new(CountDropped::new(k)),
            k => Box::new(k.map(AtMost::new)),
        };
        let is_max = penalty == PenaltyName::Max;
        if is_max && flags.quota.is_none() {
            // The usual case carries no sums in its tallies.
            return self.answer(&model, model.problem(Penalty)?, limit);
        }
        let objective = (is_max.then_some(Penalty), (!is_max).then_some(PenaltySum), flags.quota.clone());
        self.answer(&model, model.problem(objective)?, limit)
    }

    fn without_penalty<C: Number, A: Number>(&mut self, instance: Instance) -> Result<Outcome> {
        let flags = self.command.problem();
        let objective = (flags.quota.clone(), instance.has_pairs().then_some(Required));
        let (model, limit) = (self.model::<C, A>(instance)?, flags.k.map(AtMost::new));
        if flags.widest {
            self.answer(&model, model.widest_problem(objective)?, limit)
        } else {
            self.answer(&model, model.problem(objective)?, limit)
        }
    }

    fn model<C: Number, A: Number>(&self, instance: Instance) -> Result<Model<C, A>> {
        let model = instance.into_model().map_err(|error| match error {
            ModelError::WouldRound { .. } => Failure::new(format!(
                "{error}: a penalty compares costs with prizes, and not all of them are integers; \
                 make them all whole, or use --quota alone"
            )),
            error => error.into(),
        })?;
        if self.command.problem().closure {
            return model.into_closure().map_err(|error| Failure::of("--closure", error));
        }
        Ok(model)
    }
}
