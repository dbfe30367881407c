//! Answers and curves, in Python's numbers and in the tool's formats.

use bottleneck_steiner::io::{self, Answer, Figure, Output};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;

use crate::errors::refusal;
use crate::workers::briefly;

type Number<'py> = Bound<'py, PyAny>;

/// An `int` or a `float`, as in the JSON.
pub fn number(py: Python<'_>, figure: Figure) -> PyResult<Number<'_>> {
    match figure.to_f64() {
        float if float.fract() != 0.0 => float.into_bound_py_any(py),
        float if float.abs() < 1e15 => (float as i64).into_bound_py_any(py),
        float => figure
            .to_string()
            .parse::<i128>()
            .map_or_else(|_| float.into_bound_py_any(py), |whole| whole.into_bound_py_any(py)),
    }
}

#[pyclass(frozen, module = "bottleneck_steiner._native")]
pub struct Report(pub io::Report);

impl Report {
    fn answer(&self) -> PyResult<&Answer<'static>> {
        if let io::Report::Answer(answer) = &self.0 { Ok(answer) } else { Err(refusal("a curve has no forest")) }
    }
}

#[pymethods]
impl Report {
    /// Status, value and bound.
    fn outcome<'py>(&self, py: Python<'py>) -> PyResult<(String, Option<Number<'py>>, Option<Number<'py>>)> {
        let answer = self.answer()?;
        let [value, bound] =
            [answer.value(), answer.bound()].map(|figure| figure.map(|figure| number(py, figure)).transpose());
        Ok((answer.status().to_string(), value?, bound?))
    }

    fn vertices(&self) -> PyResult<Vec<usize>> {
        Ok(self.answer()?.vertices().collect())
    }

    fn edges<'py>(&self, py: Python<'py>) -> PyResult<Vec<(usize, usize, Number<'py>)>> {
        self.answer()?.edges().map(|(from, to, cost)| Ok((from, to, number(py, cost)?))).collect()
    }

    fn id(&self, index: usize) -> PyResult<Option<String>> {
        Ok(self.answer()?.facts().vertex_name(index).map(String::from))
    }

    fn index(&self, id: &str) -> PyResult<Option<usize>> {
        Ok(self.answer()?.facts().vertex_index(id))
    }

    /// The text of the `summary`, or of a file with this extension.
    fn render(&self, py: Python<'_>, format: &str) -> PyResult<String> {
        let output = if format == "summary" { Some(Output::Summary) } else { Output::from_extension(format) };
        let output = output.ok_or_else(|| {
            refusal(format!("{format:?} is no output format: choose json, csv, svg, dot, geojson or kml"))
        })?;
        briefly(py, || {
            let mut text = Vec::new();
            self.0.write(output, &mut text).map_err(refusal)?;
            String::from_utf8(text).map_err(refusal)
        })
    }
}
