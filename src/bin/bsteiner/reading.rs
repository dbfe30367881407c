//! The flags that say how to read files, and the reading itself.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use bottleneck_steiner::io::{Column, Format, Instance, ReadOptions};
use clap::Args;
use clap::builder::BoolishValueParser;

use crate::arguments::ProblemFlags;
use crate::failure::{Failure, Result};
use crate::progress::Meter;
use crate::terminal;

#[derive(Debug, Args)]
#[command(next_help_heading = "Reading, where the content leaves it open")]
pub struct ReadFlags {
    /// The format of FILE: stp, tsplib, edges or points
    #[arg(long)]
    format: Option<Format>,
    /// The encoding of FILE, such as windows-1251 or shift_jis
    #[arg(long, value_name = "LABEL")]
    encoding: Option<String>,
    /// The character between cells, or "tab"; a space means any run of blanks
    #[arg(long, value_name = "CHAR", value_parser = character)]
    delimiter: Option<char>,
    /// The decimal mark: . or ,
    #[arg(long, value_name = "CHAR", value_parser = character)]
    decimal: Option<char>,
    /// Whether the table has a header
    #[arg(long, value_name = "yes|no", value_parser = BoolishValueParser::new(), hide_possible_values = true)]
    header: Option<bool>,
    /// Columns by name or number, for from, to, cost, id, label, x, y, z, lat, lon, required
    #[arg(long, value_name = "ROLE=COLUMN,…", value_delimiter = ',', value_parser = role)]
    columns: Vec<(Column, String)>,
    /// As --encoding, for the prize table
    #[arg(long, value_name = "LABEL")]
    prizes_encoding: Option<String>,
    /// As --delimiter, for the prize table
    #[arg(long, value_name = "CHAR", value_parser = character)]
    prizes_delimiter: Option<char>,
    /// As --decimal, for the prize table
    #[arg(long, value_name = "CHAR", value_parser = character)]
    prizes_decimal: Option<char>,
    /// As --header, for the prize table
    #[arg(long, value_name = "yes|no", value_parser = BoolishValueParser::new(), hide_possible_values = true)]
    prizes_header: Option<bool>,
    /// As --columns, for the prize table
    #[arg(long, value_name = "ROLE=COLUMN,…", value_delimiter = ',', value_parser = role)]
    prizes_columns: Vec<(Column, String)>,
}

impl ReadFlags {
    fn for_network(&self) -> ReadOptions {
        let mut options = ReadOptions::default();
        (options.format, options.encoding, options.columns) =
            (self.format, self.encoding.clone(), self.columns.clone());
        (options.delimiter, options.decimal, options.header) = (self.delimiter, self.decimal, self.header);
        options
    }

    fn for_prizes(&self) -> ReadOptions {
        let mut options = ReadOptions::default();
        (options.encoding, options.columns) = (self.prizes_encoding.clone(), self.prizes_columns.clone());
        (options.delimiter, options.decimal) = (self.prizes_delimiter, self.prizes_decimal);
        options.header = self.prizes_header;
        options
    }

    /// Whether any flag speaks of the prize table.
    pub fn describes_prizes(&self) -> bool {
        let has_mark = self.prizes_delimiter.or(self.prizes_decimal).is_some();
        has_mark || self.prizes_encoding.is_some() || self.prizes_header.is_some() || !self.prizes_columns.is_empty()
    }
}

/// Reads the network and its prizes, and shows what the readers noted.
pub fn read_instance(flags: &ProblemFlags) -> Result<Instance> {
    let (mut for_network, mut for_prizes) = (flags.reading.for_network(), flags.reading.for_prizes());
    let with_prizes = if flags.prizes.is_some() { &mut for_prizes } else { &mut for_network };
    with_prizes.prize_columns.clone_from(&flags.prize_column);
    // A misspelt path is reported before a long read.
    let (network, prizes) = (Input::open(&flags.file)?, flags.prizes.as_deref().map(Input::open).transpose()?);
    for_network.source.clone_from(&network.name);
    let mut instance = network.read(|input| Instance::read(input, &for_network))?;
    if let Some(prizes) = prizes {
        for_prizes.source.clone_from(&prizes.name);
        prizes.read(|input| instance.replace_prizes(input, &for_prizes))?;
    }
    for note in instance.notes() {
        terminal::tell(if note.is_warning() { "warning" } else { "note" }, note);
    }
    Ok(instance)
}

pub fn is_standard_input(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// An open file, or standard input.
pub struct Input {
    pub name: String,
    file: Option<File>,
}

impl Input {
    pub fn open(path: &Path) -> Result<Self> {
        if is_standard_input(path) {
            return Ok(Self { name: "standard input".into(), file: None });
        }
        let name = path.display().to_string();
        let file = File::open(path).map_err(|error| Failure::new(format!("{name}: cannot be read: {error}")))?;
        Ok(Self { name, file: Some(file) })
    }

    /// Shows progress while `read` runs.
    pub fn read<T>(self, read: impl FnOnce(&mut (dyn Read + Send)) -> T) -> T {
        let size = self.file.as_ref().and_then(|file| file.metadata().ok()).map(|metadata| metadata.len());
        let meter = Meter::for_reading(&self.name, size.filter(|&size| size > 0));
        match self.file {
            Some(file) => read(&mut meter.count(file)),
            None => read(&mut meter.count(io::stdin())),
        }
    }
}

fn character(text: &str) -> Result<char, &'static str> {
    match text {
        "tab" | "\\t" => Ok('\t'),
        "space" => Ok(' '),
        _ => text.parse().map_err(|_| "expected one character"),
    }
}

fn role(text: &str) -> Result<(Column, String), String> {
    let (role, column) = text.split_once('=').ok_or("expected ROLE=COLUMN, such as cost=3")?;
    Ok((role.parse().map_err(|error| format!("{error}"))?, column.into()))
}
