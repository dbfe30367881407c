//! The library's errors as Python's.

use std::fmt::Display;

use bottleneck_steiner::io::{AnswerError, JobError};
use pyo3::exceptions::PyValueError;
use pyo3::{PyErr, create_exception};

create_exception!(bottleneck_steiner, Error, PyValueError, "The input or the keywords are refused.");
create_exception!(bottleneck_steiner, Rejected, Error, "`verify` found something wrong with an answer.");

pub fn refusal(reason: impl Display) -> PyErr {
    Error::new_err(reason.to_string())
}

pub fn failure(error: JobError) -> PyErr {
    match error {
        JobError::Answer(rejection @ AnswerError::Rejected { .. }) => Rejected::new_err(rejection.to_string()),
        error => refusal(error),
    }
}
