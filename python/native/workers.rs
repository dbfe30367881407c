//! Work on other threads than Python's, which stays free to hear Ctrl-C and to run callbacks.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use bottleneck_steiner::Cancel;
use bottleneck_steiner::io::Event;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

/// Signals are heard this often.
const PULSE: Duration = Duration::from_millis(50);

/// Each call has a pool to itself, so that none waits for another. A pool is kept with the process that has its threads,
/// which a forked child does not.
static IDLE: Mutex<Vec<(u32, ThreadPool)>> = Mutex::new(Vec::new());

fn take_pool() -> PyResult<ThreadPool> {
    let idle = IDLE.lock().unwrap_or_else(PoisonError::into_inner).pop_if(|idle| idle.0 == std::process::id());
    let fresh = || ThreadPoolBuilder::new().stack_size(8 << 20).build();
    idle.map_or_else(fresh, |idle| Ok(idle.1)).map_err(|error| PyRuntimeError::new_err(error.to_string()))
}

fn put_back(pool: ThreadPool) {
    IDLE.lock().unwrap_or_else(PoisonError::into_inner).push((std::process::id(), pool));
}

fn without_panics<R>(work: impl FnOnce() -> PyResult<R>) -> PyResult<R> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref().copied());
        Err(PyRuntimeError::new_err(format!("a bug in bottleneck-steiner: {}", text.unwrap_or("no more is known"))))
    })
}

/// Does `work` that borrows its data, and so must be waited for, without the GIL.
pub fn briefly<R: Send>(py: Python<'_>, work: impl FnOnce() -> PyResult<R> + Send) -> PyResult<R> {
    let pool = take_pool()?;
    let outcome = py.detach(|| pool.install(|| without_panics(work)));
    put_back(pool);
    outcome
}

enum Message<R> {
    Happened(Event),
    Done(PyResult<R>),
}

/// Does `work` without the GIL, and shows its events to `hear` on this thread. On Ctrl-C, or if `hear` fails, the work is
/// cancelled and left to end alone, since a read or a first sweep cannot be cut short.
pub fn patiently<R: Send + 'static>(
    py: Python<'_>,
    cancel: &Cancel,
    work: impl FnOnce(&mut (dyn FnMut(Event) + Send)) -> PyResult<R> + Send + 'static,
    hear: impl FnMut(Event) -> PyResult<()>,
) -> PyResult<R> {
    let (pool, (sender, receiver)) = (take_pool()?, channel());
    pool.spawn(move || {
        let outcome = without_panics(|| work(&mut |event| _ = sender.send(Message::Happened(event))));
        _ = sender.send(Message::Done(outcome));
    });
    let outcome = wait(py, receiver, hear).inspect_err(|_| cancel.cancel())?;
    put_back(pool);
    outcome
}

fn wait<R: Send>(
    py: Python<'_>,
    mut receiver: Receiver<Message<R>>,
    mut hear: impl FnMut(Event) -> PyResult<()>,
) -> PyResult<PyResult<R>> {
    loop {
        let message;
        (message, receiver) = py.detach(move || (receiver.recv_timeout(PULSE), receiver));
        py.check_signals()?;
        match message {
            Ok(Message::Happened(event)) => hear(event)?,
            Ok(Message::Done(outcome)) => return Ok(outcome),
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => {
                return Err(PyRuntimeError::new_err("the solver's thread has ended"));
            }
        }
    }
}
