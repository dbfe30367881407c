//! The tasks, on a problem of any type.

use std::io::Read;

use super::description::{Job, Task};
use super::error::JobError;
use super::report::{Event, Report};
use super::typing::Work;
use crate::io::answer::{Answer, Confirmation};
use crate::io::curve::Curve;
use crate::io::figure::Figure;
use crate::io::instance::Instance;
use crate::io::number::{Measure, Number};
use crate::io::typed::Model;
use crate::{Budget, Network, Objective, Options, Problem, Progress, Status, Unbounded};

type Observer<'a> = &'a mut (dyn FnMut(Event) + Send);

impl Job {
    /// Does the task on an instance, and tells `observer` what happens, on this thread.
    ///
    /// # Errors
    /// Options that conflict or do not fit the instance, and those of the solver. A problem without a forest is none.
    pub fn run(&self, instance: Instance, mut observer: impl FnMut(Event) + Send) -> Result<Report, JobError> {
        self.run_observed(instance, &mut observer)
    }

    /// Checks a JSON answer against this job's problem, as [`Answer::verify`] does.
    ///
    /// # Errors
    /// Those of [`Self::run`], and [`JobError::Answer`] for an answer that is unreadable or wrong.
    pub fn verify(
        &self,
        instance: Instance,
        mut answer: impl Read,
        mut observer: impl FnMut(Event) + Send,
    ) -> Result<Confirmation, JobError> {
        self.verify_observed(instance, &mut answer, &mut observer)
    }

    // These two are not generic, so that the solver is compiled for all types once, and here.
    #[inline(never)]
    fn run_observed(&self, instance: Instance, observer: Observer<'_>) -> Result<Report, JobError> {
        self.typed(self.prepared(instance, false, observer)?, Run { job: self, observer })
    }

    #[inline(never)]
    fn verify_observed(
        &self,
        instance: Instance,
        answer: &mut dyn Read,
        observer: Observer<'_>,
    ) -> Result<Confirmation, JobError> {
        self.typed(self.prepared(instance, true, observer)?, Verify { answer, observer })
    }

    fn prepared(&self, mut instance: Instance, verifies: bool, observer: Observer<'_>) -> Result<Instance, JobError> {
        self.check()?;
        // What the readers noted may explain a refusal.
        let goal = self.apply_goal(&mut instance);
        instance.notes().iter().for_each(|note| observer(Event::Note(note.clone())));
        goal?;
        self.check_against(&instance, verifies)?.into_iter().for_each(|note| observer(Event::Note(note)));
        Ok(instance)
    }
}

struct Run<'a, 'o> {
    job: &'a Job,
    observer: Observer<'o>,
}

impl<'o> Run<'_, 'o> {
    fn options<V: 'o>(self, figure: fn(V) -> Figure) -> Options<'o, V> {
        let Self { job, observer } = self;
        if job.searches() {
            observer(Event::Searching);
        }
        let options = Options::new(job.effort.unwrap_or_default()).cancel_with(&job.cancel).observer(
            move |Progress { value, lower_bound }| {
                observer(Event::Progress(Progress { value: value.map(figure), lower_bound: figure(lower_bound) }));
            },
        );
        job.time_limit.into_iter().fold(options, Options::time_limit)
    }
}

impl Work for Run<'_, '_> {
    type Output = Report;

    fn on<C, A, N, O>(
        self,
        model: &Model<C, A>,
        problem: Problem<N, A, O>,
        limit: Box<dyn Budget<N::Cost, A>>,
    ) -> Result<Report, JobError>
    where
        C: Number,
        A: Number,
        N: Network<Cost: Measure, Vertex = usize, Edge = Box<[usize]>>,
        O: Objective<N::Cost, A>,
    {
        (self.observer)(Event::Built);
        Ok(match self.job.task {
            Task::QuotaCurve => Report::Curve(Curve::over_quota(model, &problem.quota_curve()?)),
            Task::BudgetCurve => {
                let steps = problem.with_budget(limit).budget_curve(self.options(Measure::figure))?;
                Report::Curve(Curve::over_k(model, &steps))
            }
            Task::Solve => {
                let problem = problem.with_budget(limit);
                let solution = problem.solve_with(self.options(Measure::figure))?;
                // Unless it must explain, the problem frees its memory before the answer needs any.
                let unsolved = (solution.status() == Status::Infeasible).then_some(problem.with_budget(Unbounded));
                let answer = Answer::new(model, &solution);
                Report::Answer(if let Some(problem) = unsolved { answer.explained(&problem)? } else { answer })
            }
            Task::Relays(at) => {
                let level =
                    Measure::reaching(at).ok_or(JobError::Conflict { reason: "--at: this is not a valid value" })?;
                let relays = problem.relays(level, self.options(|count: usize| (count as u64).figure()))?;
                Report::Answer(Answer::of_relays(model, at, &relays).explained(&problem)?)
            }
        })
    }
}

struct Verify<'a, 'o> {
    answer: &'a mut dyn Read,
    observer: Observer<'o>,
}

impl Work for Verify<'_, '_> {
    type Output = Confirmation;

    fn on<C, A, N, O>(
        self,
        model: &Model<C, A>,
        problem: Problem<N, A, O>,
        limit: Box<dyn Budget<N::Cost, A>>,
    ) -> Result<Confirmation, JobError>
    where
        C: Number,
        A: Number,
        N: Network<Cost: Measure, Vertex = usize, Edge = Box<[usize]>>,
        O: Objective<N::Cost, A>,
    {
        (self.observer)(Event::Built);
        Ok(Answer::read(model, self.answer)?.verify(&problem.with_budget(limit))?)
    }
}
