//! Names that are shown for points but do not identify them.

use super::Facts;
use super::instance_names::{Names, Texts};
use super::text::excerpt;

#[derive(Clone)]
pub(crate) struct Labels {
    pub(crate) texts: Texts,
    /// The name or the number of their column.
    pub(crate) column: String,
}

impl Facts {
    pub(crate) fn label(&self, index: usize) -> Option<&str> {
        self.labels.as_ref()?.texts.get(index).filter(|label| !label.is_empty())
    }

    /// What to tell someone who took labels for ids, if any name is a label.
    pub(crate) fn label_hint(&self, is_given: impl Fn(&str) -> bool) -> Option<String> {
        let labels = self.labels.as_ref()?;
        let (vertex, label) = (0..).zip(labels.texts.iter()).find(|(_, label)| !label.is_empty() && is_given(label))?;
        let known_by = if matches!(self.names, Names::Numbered(_)) { "row number" } else { "id" };
        let (label, id, column) = (excerpt(label), self.shown_name(vertex), excerpt(&labels.column));
        let column = if column.contains(' ') { format!("\"{column}\"") } else { column };
        Some(format!(
            "`{label}` is only a label, of the point with {known_by} {id}; make labels the ids with --columns id={column}"
        ))
    }
}
