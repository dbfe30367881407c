//! Flags that cannot work together, and flags that have no effect.

use bottleneck_steiner::io::Instance;

use crate::arguments::{Command, Over, PenaltyName};
use crate::failure::{Failure, Result};
use crate::reading::is_standard_input;
use crate::terminal::tell;

/// Refuses what no file could make sense of.
pub fn check_flags(command: &Command) -> Result<()> {
    let flags = command.problem();
    let (is_relays, over_quota) = (matches!(command, Command::Relays { .. }), command.is_curve_over(Over::Quota));
    refuse(&[
        (
            command.inputs().filter(|path| is_standard_input(path)).count() > 1,
            "`-` is given twice, but standard input can be read only once",
        ),
        (
            flags.widest && flags.penalty.is_some(),
            "--widest cannot work with --penalty: a width that is maximised cannot be weighed against a prize left out",
        ),
        (flags.widest && flags.closure, "--widest cannot work with --closure: widths do not add up along a path"),
        (
            flags.widest && flags.count_dropped,
            "--widest cannot work with --count-dropped: a width cannot be compared with a prize",
        ),
        (is_relays && flags.k.is_some(), "relays cannot work with -k: it finds the number of Steiner nodes itself"),
        (is_relays && flags.count_dropped, "relays cannot work with --count-dropped: it counts only Steiner nodes"),
        (over_quota && flags.quota.is_some(), "--over quota cannot work with --quota: the curve covers every quota"),
        (
            over_quota && flags.k.is_some(),
            "--over quota cannot work with -k: the curve is exact, which it can be only without a budget",
        ),
        (
            command.is_curve_over(Over::K) && flags.count_dropped && flags.k.is_none(),
            "--over k with --count-dropped needs -k, to say where the curve ends",
        ),
        (
            flags.count_dropped && command.penalty() != Some(PenaltyName::Max),
            "--count-dropped needs --penalty max: only that penalty drops the prizes below a level",
        ),
    ])
}

/// Refuses what does not fit this instance, and notes what is lost on it.
pub fn check_against(command: &Command, instance: &Instance) -> Result<()> {
    let flags = command.problem();
    let (has_pairs, has_prizes) = (instance.has_pairs(), instance.has_prizes());
    refuse(&[(
        flags.widest && has_prizes && !has_pairs && !command.has_quota(),
        "--widest needs --quota where there are prizes, as it has no penalty; --quota 0 joins only what is required",
    )])?;
    // The answer to verify may be one about relays.
    let counts = command.counts_steiner_nodes() || matches!(command, Command::Verify { .. });
    let (effort, time_limit) = command.search().map_or((None, None), |search| (search.effort, search.time_limit));
    let no_prizes = if has_pairs { "every pair must be joined" } else { "no vertex has a prize" };
    let lacks_prizes = has_pairs || !has_prizes;
    let counts_dropped = flags.count_dropped && !has_pairs;
    let exact = "without -k the answer is exact at once";
    let idle = [
        (flags.penalty.is_some() && lacks_prizes, "--penalty", no_prizes),
        (flags.quota.is_some() && lacks_prizes, "--quota", no_prizes),
        (command.is_curve_over(Over::Quota) && lacks_prizes, "the quota", no_prizes),
        (flags.prize_scale.is_some() && lacks_prizes, "--prize-scale", no_prizes),
        (
            flags.prize_scale.is_some() && !lacks_prizes && command.penalty().is_none(),
            "--prize-scale",
            "without a penalty only shares of the prize matter, though totals are shown scaled",
        ),
        (flags.k.is_some() && !counts_dropped && !instance.has_steiner_nodes(), "-k", "no vertex is a Steiner node"),
        (flags.count_dropped && flags.k.is_none(), "--count-dropped", "there is no -k to count against"),
        (
            flags.count_dropped && flags.k.is_some() && has_pairs,
            "--count-dropped",
            "no pair is dropped, so only Steiner nodes are counted",
        ),
        (flags.closure && instance.is_metric(), "--closure", "no path is shorter than the direct distance"),
        (flags.closure && !instance.is_metric() && !counts, "--closure", "without -k no shortcut lowers the value"),
        (effort.is_some() && !counts, "--effort", exact),
        (time_limit.is_some() && !counts, "--time-limit", exact),
        (flags.prizes.is_none() && flags.reading.describes_prizes(), "a --prizes-… flag", "there is no --prizes table"),
    ];
    for (_, flag, reason) in idle.into_iter().filter(|(is_idle, ..)| *is_idle) {
        tell("note", format_args!("{flag} has no effect: {reason}"));
    }
    Ok(())
}

fn refuse(conflicts: &[(bool, &str)]) -> Result<()> {
    conflicts.iter().find(|(holds, _)| *holds).map_or(Ok(()), |(_, reason)| Err(Failure::new(*reason)))
}
