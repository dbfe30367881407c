//! Names that are shown for points but do not identify them.

use super::contents::Facts;
use super::ids::Ids;
use crate::io::error::ModelError;
use crate::io::text::excerpt;

impl Facts {
    pub(crate) fn label(&self, index: usize) -> Option<&str> {
        self.labels.as_ref()?.texts.get(index).filter(|label| !label.is_empty())
    }

    /// Each label with its vertex.
    pub(crate) fn labelled(&self) -> impl Iterator<Item = (&str, u32)> {
        self.labels.iter().flat_map(|labels| labels.texts.iter()).zip(0..).filter(|(label, _)| !label.is_empty())
    }

    /// What to tell someone who took the label of `vertex` for its id.
    pub(crate) fn label_hint(&self, vertex: u32) -> Option<String> {
        let known_by = if matches!(self.names, Ids::Numbered { .. }) { "row number" } else { "id" };
        let (label, id) = (excerpt(self.label(vertex as usize)?), self.shown_name(vertex));
        let column = excerpt(&self.labels.as_ref()?.column);
        let column = if column.contains(' ') { format!("\"{column}\"") } else { column };
        Some(format!(
            "`{label}` is only a label, of the point with {known_by} {id}; make labels the ids with --columns id={column}"
        ))
    }

    pub(crate) fn unknown_vertex(&self, id: &str) -> ModelError {
        ModelError::UnknownVertex { id: excerpt(id), hint: self.hint_at_label(|label| label == id) }
    }

    pub(crate) fn checked_index(&self, index: usize) -> Result<u32, ModelError> {
        if index < self.vertex_count() {
            Ok(index as u32)
        } else {
            Err(ModelError::UnknownVertex { id: index.to_string(), hint: None })
        }
    }

    /// The hint for the first label that `is_given`.
    pub(crate) fn hint_at_label(&self, is_given: impl Fn(&str) -> bool) -> Option<String> {
        self.label_hint(self.labelled().find(|(label, _)| is_given(label))?.1)
    }

    /// The hint for the first label that was taken for the id of another vertex, among those that are `named`.
    pub(crate) fn hint_at_mistaken_label(&self, named: impl Iterator<Item = u32>) -> Option<String> {
        self.labels.as_ref()?;
        let mut is_named = vec![false; self.vertex_count()];
        named.for_each(|vertex| is_named[vertex as usize] = true);
        let is_mistaken = |&(label, vertex): &(&str, u32)| {
            self.names.index(label).is_some_and(|other| other != vertex && is_named[other as usize])
        };
        self.label_hint(self.labelled().find(is_mistaken)?.1)
    }
}
