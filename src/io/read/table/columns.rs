//! Gives the columns of a table their roles, by the user's choice or by their names.

use super::decimals::is_number;
use super::layout::Layout;
use super::split::join;
use super::vocabulary::Name;
use crate::io::facts::DEFAULT_SUBNET;
use crate::io::read::cause::Cause;
use crate::io::read::error::{ReadError, Result};
use crate::io::read::note::Remark;
use crate::io::read::{Column, ReadOptions};
use crate::io::text::{excerpt, listing};

pub(super) struct Columns<'a> {
    pub(super) layout: &'a Layout,
    /// None without a header.
    names: Vec<Name>,
    chosen: Vec<(Column, usize)>,
    pub(super) chosen_prizes: Vec<usize>,
    is_taken: Vec<bool>,
}

impl<'a> Columns<'a> {
    pub(super) fn new(layout: &'a Layout, options: &ReadOptions) -> Result<Self> {
        let names =
            layout.header.iter().flat_map(|header| header.cells.iter().take(layout.width)).map(Name::new).collect();
        let is_taken = vec![false; layout.width];
        let mut columns = Self { layout, names, chosen: Vec::new(), chosen_prizes: Vec::new(), is_taken };
        for (role, wanted) in &options.columns {
            if columns.chosen(*role).is_some() {
                return Err(
                    ReadError::from(Cause::BadOption("two columns are chosen for one role")).showing(role.name())
                );
            }
            let column = columns.look_up(wanted)?;
            columns.chosen.push((*role, column));
        }
        for wanted in &options.prize_columns {
            let column = columns.look_up(wanted)?;
            columns.chosen_prizes.push(column);
        }
        Ok(columns)
    }

    /// Takes the column that the user means: by its exact name, else by a like one, else by its number.
    fn look_up(&mut self, wanted: &str) -> Result<usize> {
        let (wanted, name) = (wanted.trim(), Name::new(wanted));
        let matching =
            |test: &dyn Fn(usize) -> bool| (0..self.names.len()).filter(|&column| test(column)).collect::<Vec<_>>();
        let by_number = wanted.parse().ok().filter(|number| (1..=self.layout.width).contains(number));
        let attempts = [
            matching(&|column| self.heading(column) == Some(wanted)),
            matching(&|column| self.heading(column).is_some_and(|text| text.to_lowercase() == wanted.to_lowercase())),
            matching(&|column| self.names[column].is_like(&name)),
            by_number.map(|number| number - 1).into_iter().collect(),
        ];
        match attempts.iter().find(|found| !found.is_empty()).map(Vec::as_slice) {
            Some(&[column]) if self.is_taken[column] => Err(ReadError::from(Cause::ColumnUsedTwice).showing(wanted)),
            Some(&[column]) => Ok(self.take(column)),
            Some(_) => {
                Err(ReadError::from(Cause::BadOption("several columns have this name; give a number")).showing(wanted))
            }
            None => Err(self
                .bare_error(Cause::NoSuchColumn { wanted: excerpt(wanted), names: self.list(0..self.layout.width) })),
        }
    }

    pub(super) fn header(&self) -> &[Name] {
        &self.names
    }

    pub(super) fn heading(&self, column: usize) -> Option<&'a str> {
        self.layout.header.as_ref()?.cells.get(column).filter(|text| !text.is_empty())
    }

    /// The column's name, or its number if it has none.
    pub(super) fn title(&self, column: usize) -> String {
        self.heading(column).map_or_else(|| (column + 1).to_string(), str::to_owned)
    }

    /// The first column, if it is free and the header gives it no name, as data frames save their index.
    pub(super) fn index(&self) -> Option<usize> {
        // pandas and readr make up these names when they read such a table back.
        let is_unnamed = self.heading(0).is_none_or(|name| matches!(name, "Unnamed: 0" | "...1"));
        (self.layout.header.is_some() && is_unnamed && self.free().first() == Some(&0)).then_some(0)
    }

    /// Whether the sample of a column counts up from `start`.
    pub(super) fn counts_from(&self, column: usize, start: usize) -> bool {
        self.layout.sample_of(column).zip(start..).all(|(cell, count)| cell.parse() == Ok(count))
    }

    pub(super) fn counts_rows(&self, column: usize) -> bool {
        self.counts_from(column, 0) || self.counts_from(column, 1)
    }

    /// The free columns that are named as coordinates, where both of a pair are.
    pub(super) fn coordinates(&self, [first, second]: [Column; 2]) -> Vec<usize> {
        let named = |role| self.best(|name| name.rank(role));
        let height = if first == Column::X { named(Column::Z) } else { Vec::new() };
        let found = [named(first), named(second), height];
        if found[0].is_empty() || found[1].is_empty() { Vec::new() } else { found.concat() }
    }

    pub(super) fn subnet_names(&self, prize_columns: &[usize]) -> Vec<String> {
        let name = |&column: &usize| match self.heading(column) {
            Some(heading) if !self.names[column].is_prize() || prize_columns.len() > 1 => heading.to_owned(),
            None if prize_columns.len() > 1 => format!("column {}", column + 1),
            _ => DEFAULT_SUBNET.to_owned(),
        };
        prize_columns.iter().map(name).collect()
    }

    pub(super) fn list(&self, columns: impl IntoIterator<Item = usize>) -> String {
        listing(columns.into_iter().map(|column| self.title(column)))
    }

    pub(super) fn chosen(&self, role: Column) -> Option<usize> {
        self.chosen.iter().find(|chosen| chosen.0 == role).map(|chosen| chosen.1)
    }

    /// Refuses a choice that this kind of table would ignore.
    pub(super) fn allow_only(&self, roles: &[Column]) -> Result<()> {
        let useless = self.chosen.iter().find(|(role, _)| !roles.contains(role));
        useless.map_or(Ok(()), |(role, _)| Err(Cause::UselessColumn(role.name()).into()))
    }

    pub(super) fn take(&mut self, column: usize) -> usize {
        self.is_taken[column] = true;
        column
    }

    /// The columns without a role, except those with neither a name nor anything in the sample.
    pub(super) fn free(&self) -> Vec<usize> {
        let is_used = |column| self.heading(column).is_some() || self.layout.sample_of(column).next().is_some();
        (0..self.layout.width).filter(|&column| !self.is_taken[column] && is_used(column)).collect()
    }

    /// The free columns whose names rank best.
    pub(super) fn best(&self, rank: impl Fn(&Name) -> Option<usize>) -> Vec<usize> {
        let ranked = || {
            let free = self.names.iter().enumerate().filter(|&(column, _)| !self.is_taken[column]);
            free.filter_map(|(column, name)| Some((rank(name)?, column)))
        };
        let best = ranked().min().map(|(rank, _)| rank);
        ranked().filter(|&(rank, _)| Some(rank) == best).map(|(_, column)| column).collect()
    }

    /// Takes the column for a role, if there is one.
    pub(super) fn find(&mut self, role: Column) -> Result<Option<usize>> {
        match self.chosen(role) {
            Some(column) => Ok(Some(column)),
            None => self.take_only(role.name(), &self.best(|name| name.rank(role))),
        }
    }

    pub(super) fn need(&mut self, role: Column) -> Result<usize> {
        self.find(role)?.ok_or_else(|| self.lacks(role))
    }

    /// Takes the chosen prize columns, or else the one named `prize`, if there is one.
    pub(super) fn find_prizes(&mut self) -> Result<Vec<usize>> {
        if !self.chosen_prizes.is_empty() {
            return Ok(self.chosen_prizes.clone());
        }
        Ok(self.take_only("prize", &self.best(|name| name.is_prize().then_some(0)))?.into_iter().collect())
    }

    pub(super) fn take_only(&mut self, role: &'static str, candidates: &[usize]) -> Result<Option<usize>> {
        match *candidates {
            [] => Ok(None),
            [column] => Ok(Some(self.take(column))),
            _ => Err(self.bare_error(Cause::SeveralColumnsFor { role, names: self.list(candidates.iter().copied()) })),
        }
    }

    /// Whether numbers are no rarer than text in the sample, so that one bad cell is refused and hides no column.
    pub(super) fn is_numeric(&self, column: usize) -> bool {
        let is_text = |cell: &&str| !is_number(cell) && !matches!(&*cell.to_ascii_lowercase(), "na" | "nan" | "n/a");
        self.layout.sample_of(column).filter(is_text).count()
            <= self.layout.sample_of(column).filter(|cell| is_number(cell)).count()
    }

    pub(super) fn describe(&self, roles: &[(Column, usize)]) -> Remark {
        let parts = roles.iter().map(|&(role, column)| format!("{}={}", role.name(), excerpt(&self.title(column))));
        Remark::Columns(parts.collect::<Vec<_>>().join(","))
    }

    pub(super) fn lacks(&self, role: Column) -> ReadError {
        self.bare_error(Cause::NoColumnFor { role: role.name(), names: self.list(0..self.layout.width) })
    }

    /// An error that shows the first row of the table.
    pub(super) fn error(&self, cause: Cause) -> ReadError {
        let row = self.layout.header.as_ref().unwrap_or(&self.layout.sample[0]);
        cause.at(row.line, &join(&row.cells, self.layout.delimiter))
    }

    fn bare_error(&self, cause: Cause) -> ReadError {
        self.error(cause).showing("")
    }
}
