//! `bsteiner`: bottleneck Steiner problems from files.

mod arguments;
mod conflicts;
mod failure;
mod goal;
mod interrupt;
mod outputs;
mod progress;
mod reading;
mod run;
mod terminal;
mod typing;

use std::process::ExitCode;

use clap::Parser;

use arguments::Arguments;
use failure::Result;
use outputs::OutputFiles;
use run::{Outcome, Run};
use terminal::Stopwatch;

const BAD_INPUT: u8 = 2;

fn main() -> ExitCode {
    let outcome = match Arguments::try_parse() {
        Ok(arguments) => execute(&arguments),
        Err(usage) if usage.use_stderr() => {
            usage.to_string().lines().for_each(terminal::tell_line);
            return BAD_INPUT.into();
        }
        Err(help) => terminal::print(|out| write!(out, "{help}")).map(|()| Outcome::Yes),
    };
    match outcome {
        Ok(Outcome::Yes) => ExitCode::SUCCESS,
        Ok(Outcome::No) => ExitCode::FAILURE,
        Err(failure) => {
            terminal::tell("error", failure);
            BAD_INPUT.into()
        }
    }
}

fn execute(Arguments { command, timings }: &Arguments) -> Result<Outcome> {
    let mut stopwatch = Stopwatch::start(*timings);
    interrupt::listen();
    conflicts::check_flags(command)?;
    let files = OutputFiles::check(command)?;
    let mut instance = reading::read_instance(command.problem())?;
    stopwatch.lap("read");
    files.check_against(&instance)?;
    goal::apply(command, &mut instance)?;
    conflicts::check_against(command, &instance)?;
    let mut run = Run { command, files, stopwatch };
    let outcome = run.on(instance)?;
    run.stopwatch.stop();
    Ok(outcome)
}
