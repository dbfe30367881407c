//! Ctrl-C: the first one ends a search with its best so far, and any other quits.

use std::path::PathBuf;
use std::sync::{Mutex, MutexGuard, PoisonError};

use bottleneck_steiner::Cancel;

/// What shells report for a process that Ctrl-C ended.
const INTERRUPTED: i32 = 130;

static STATE: Mutex<State> = Mutex::new(State { search: None, drafts: Vec::new() });

pub struct State {
    /// The search that the next Ctrl-C ends.
    pub search: Option<Cancel>,
    /// Unfinished files, which must not outlive the process.
    pub drafts: Vec<PathBuf>,
}

/// Ctrl-C waits while this is held.
pub fn state() -> MutexGuard<'static, State> {
    STATE.lock().unwrap_or_else(PoisonError::into_inner)
}

pub fn listen() {
    // Without a handler Ctrl-C simply quits.
    _ = ctrlc::set_handler(|| {
        let mut state = state();
        if let Some(search) = state.search.take() {
            return search.cancel();
        }
        state.drafts.iter().for_each(|draft| _ = std::fs::remove_file(draft));
        std::process::exit(INTERRUPTED);
    });
}
