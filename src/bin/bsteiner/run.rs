//! The commands, on a problem of any type.

use bottleneck_steiner::io::{Answer, AnswerError, Confirmation, Curve, Measure, Model, Number, Output};
use bottleneck_steiner::{Budget, Cancel, Error, Network, Objective, Options, Problem, Progress, Status, Unbounded};

use crate::arguments::{Command, Over, Search};
use crate::failure::{Failure, Result};
use crate::interrupt;
use crate::outputs::{Content, OutputFiles};
use crate::progress::Meter;
use crate::reading::Input;
use crate::terminal::{self, Stopwatch};

/// Whether there is a forest, or the answer was accepted.
pub enum Outcome {
    Yes,
    No,
}

pub struct Run<'a> {
    pub command: &'a Command,
    pub files: OutputFiles<'a>,
    pub stopwatch: Stopwatch,
}

impl Run<'_> {
    pub fn answer<C, A, N, O>(
        &mut self,
        model: &Model<C, A>,
        problem: Problem<N, A, O>,
        limit: impl Budget<N::Cost, A>,
    ) -> Result<Outcome>
    where
        C: Number,
        A: Number,
        N: Network<Cost: Measure, Vertex = usize, Edge = Box<[usize]>>,
        O: Objective<N::Cost, A>,
    {
        let show = |level: N::Cost| level.figure().to_string();
        let (answer, search) = match self.command {
            Command::Verify { solution, .. } => {
                self.stopwatch.lap("build");
                let input = Input::open(solution)?;
                let (source, answer) = (input.name.clone(), input.read(|input| Answer::read(model, input)));
                return self.pronounce(&source, answer.and_then(|answer| answer.verify(&problem.with_budget(limit))));
            }
            Command::Curve { over, search } => {
                let curve = match over {
                    Over::Quota => Curve::over_quota(model, &self.watch(search, show, |_| problem.quota_curve())?),
                    Over::K => {
                        let problem = problem.with_budget(limit);
                        Curve::over_k(model, &self.watch(search, show, |options| problem.budget_curve(options))?)
                    }
                };
                return self.deliver(search, curve.has_forest(), &|output, out| curve.write(output, out));
            }
            Command::Solve(search) => {
                let problem = problem.with_budget(limit);
                let solution = self.watch(search, show, |options| problem.solve_with(options))?;
                // Unless it must explain, the problem frees its memory before the answer needs any.
                let unsolved = (solution.status() == Status::Infeasible).then_some(problem.with_budget(Unbounded));
                let answer = Answer::new(model, &solution);
                (if let Some(problem) = unsolved { answer.explained(&problem)? } else { answer }, search)
            }
            Command::Relays { at, search } => {
                let level = Measure::reaching(*at).ok_or_else(|| Failure::of("--at", "this is not a valid value"))?;
                let relays =
                    self.watch(search, |count| format!("{count} relays"), |with| problem.relays(level, with))?;
                (Answer::of_relays(model, *at, &relays).explained(&problem)?, search)
            }
        };
        self.deliver(search, answer.value().is_some(), &|output, out| answer.write(output, out))
    }

    /// Runs `solve` with a progress line, a time limit and Ctrl-C.
    fn watch<V, T>(
        &mut self,
        search: &Search,
        show: impl Fn(V) -> String + Sync,
        solve: impl FnOnce(Options<'_, V>) -> Result<T, Error>,
    ) -> Result<T> {
        let cancel = Cancel::new();
        interrupt::state().search = self.command.counts_steiner_nodes().then(|| cancel.clone());
        self.stopwatch.lap("build");
        let meter = Meter::for_solving();
        let mut options = Options::new(search.effort()).cancel_with(&cancel).observer(|progress: Progress<V>| {
            let best = progress.value.map_or_else(|| "none yet".into(), &show);
            meter.say(format!("bound {}, best {best}; Ctrl-C settles for it", show(progress.lower_bound)));
        });
        if let Some(limit) = search.time_limit {
            options = options.time_limit(limit);
        }
        let found = solve(options);
        interrupt::state().search = None;
        drop(meter);
        if cancel.is_cancelled() {
            terminal::tell("note", "the search was interrupted; this is the best so far");
        }
        self.stopwatch.lap("solve");
        found.map_err(|error| match error {
            Error::ValueOverflow => Failure::new("the sums of prizes or path lengths are too large; scale them down"),
            error => error.into(),
        })
    }

    fn deliver(&mut self, search: &Search, has_forest: bool, content: Content<'_>) -> Result<Outcome> {
        // Files come first, so that a slow reader of the pipe cannot hold them up.
        self.files.write(content)?;
        terminal::print(|out| content(if search.json { Output::Json } else { Output::Summary }, out))?;
        self.stopwatch.lap("write");
        Ok(if has_forest { Outcome::Yes } else { Outcome::No })
    }

    fn pronounce(&mut self, source: &str, checked: Result<Confirmation, AnswerError>) -> Result<Outcome> {
        self.stopwatch.lap("verify");
        let (verdict, outcome) = match checked {
            Ok(confirmation) => (confirmation.to_string(), Outcome::Yes),
            Err(error @ AnswerError::Rejected { .. }) => (format!("rejected: {error}"), Outcome::No),
            Err(error) => return Err(Failure::of(source, error)),
        };
        terminal::print(|out| writeln!(out, "{verdict}"))?;
        Ok(outcome)
    }
}
