//! The native part of the Python package: it hands arrays and keywords to `io::Job`, and its reports back.

mod errors;
mod instance;
mod job;
mod report;
mod workers;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::errors::{Error, Rejected};
    #[pymodule_export]
    use crate::instance::Instance;
    #[pymodule_export]
    use crate::job::Job;
    #[pymodule_export]
    use crate::report::Report;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
