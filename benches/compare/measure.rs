//! Timing, and printing rows of Markdown tables.

use std::hint::black_box;
use std::time::Instant;

/// The shortest time of up to five runs, in seconds, and the last result. Slow work is run less often.
pub fn time<R>(mut work: impl FnMut() -> R) -> (f64, R) {
    let (mut best, mut total) = (f64::INFINITY, 0.0);
    for run in 1.. {
        let start = Instant::now();
        let result = black_box(work());
        let seconds = start.elapsed().as_secs_f64();
        (best, total) = (best.min(seconds), total + seconds);
        if run == 5 || total > 2.0 {
            return (best, result);
        }
    }
    unreachable!("the fifth run returns")
}

pub fn header(columns: &[&str]) {
    println!("| {} |\n|{}", columns.join(" | "), " --- |".repeat(columns.len()));
}

pub fn milliseconds(seconds: f64) -> String {
    format!("{:.1} ms", 1e3 * seconds)
}

/// This process's peak resident memory, where Linux tells it.
pub fn peak_bytes(process: &str) -> Option<f64> {
    let status = std::fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let kibibytes = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(1024.0 * kibibytes.trim().strip_suffix(" kB")?.parse::<f64>().ok()?)
}
