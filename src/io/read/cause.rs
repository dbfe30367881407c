//! Every reason to refuse an input, with its wording.

use super::error::ReadErrorKind;
use super::limits;

/// Strings in here are already fit to be shown.
#[derive(Debug, thiserror::Error)]
pub(super) enum Cause {
    #[error("cannot be read: {0}")]
    Io(#[from] std::io::Error),
    #[error("this is {0}, not text; unpack it, or save it as CSV in UTF-8")]
    NotText(&'static str),
    #[error("the text is not valid {0}")]
    Undecodable(&'static str),
    #[error("the input is empty: it has no {0}")]
    Empty(&'static str),
    #[error("the input is truncated: {0}")]
    Truncated(&'static str),
    #[error("{0} is missing")]
    Missing(&'static str),
    #[error("expected {0}")]
    Expected(&'static str),
    #[error("{0} is given twice")]
    Twice(&'static str),
    #[error("{declared} {what} are declared but {found} are listed{}", if found < declared { "; is the file truncated?" } else { "" })]
    Miscount { what: &'static str, declared: u64, found: u64 },
    #[error("{0} are not supported")]
    Unsupported(&'static str),

    #[error("the {0} is not a finite number")]
    NotANumber(&'static str),
    #[error("the {0} is negative")]
    Negative(&'static str),
    #[error("there is no such vertex, since they are numbered from 1 to {0}")]
    NoSuchVertex(usize),
    #[error("the {what} of this vertex here and on line {first_line} disagree")]
    Disagreement { what: &'static str, first_line: u64 },
    #[error("this vertex is already listed on line {first_line}")]
    Repeated { first_line: u64 },
    #[error("the matrix is not symmetric at row {row}, column {column}, and directed problems are not supported")]
    Asymmetric { row: usize, column: usize },
    #[error("the latitude is not between -90 and 90; latitude and longitude may be swapped")]
    Latitude,
    #[error("the longitude is not between -180 and 360")]
    Longitude,

    #[error("there are more {what} than the limit of {limit}")]
    TooMany { what: &'static str, limit: usize },
    #[error("{0} vertices are declared, over {limit} more than the edges and terminals could name", limit = limits::UNNAMED_VERTICES)]
    UnnamedVertices(usize),
    #[error("there is not enough memory for the input")]
    OutOfMemory,
    #[error("the integer is too large to be held exactly; write it with an exponent if it may be rounded")]
    IntegerTooLarge,
    #[error("this integer would be rounded, because the number on line {0} calls for floating point")]
    WouldRound(u64),
    #[error("the coordinate is larger than the limit of {0:e}")]
    CoordinateTooLarge(f64),

    #[error("a quote opens in this row and never closes")]
    OpenQuote,
    #[error("the row has {found} cells where the table has {expected}")]
    RowWidth { found: usize, expected: usize },
    #[error("the last row looks like a total; delete it, or move it up if it is data")]
    TotalRow,
    #[error("the comma may mark decimals or thousands")]
    AmbiguousComma,
    #[error("the number does not fit the decimal mark `{0}` of the table")]
    OtherMark(char),
    #[error("this is not STP or TSPLIB, nor a table with columns for edges or points")]
    UnknownTable,
    #[error("the table has columns both for edges and for points")]
    EdgesOrPoints,
    #[error("this looks like a point, but no columns are named as coordinates")]
    LooksLikePoints,
    #[error("these may be points or edges: the first column never repeats, and the second is mostly foreign to it")]
    MayBePoints,
    #[error("no column is recognised as `{role}` among {names}")]
    NoColumnFor { role: &'static str, names: String },
    #[error("several columns could be `{role}`: {names}")]
    SeveralColumnsFor { role: &'static str, names: String },
    #[error("the table has no column of numbers to take prizes from")]
    NoPrizeColumn,
    #[error("the prize table matches no vertex: it has {ids}, where the network has {vertices}")]
    NoMatch { ids: String, vertices: String },
    #[error("the prize table matches no vertex: {0}")]
    MatchesLabels(String),

    #[error("this is not one of {0}")]
    NotAChoice(String),
    #[error("{0}")]
    BadOption(&'static str),
    #[error("{0} applies only to tables")]
    OnlyForTables(&'static str),
    #[error("there is no column `{wanted}` among {names}")]
    NoSuchColumn { wanted: String, names: String },
    #[error("a table of this kind has no use for a `{0}` column")]
    UselessColumn(&'static str),
    #[error("this column is chosen for two purposes")]
    ColumnUsedTwice,
}

impl Cause {
    pub(super) fn kind(&self) -> ReadErrorKind {
        use Cause::*;
        match self {
            Io(_) => ReadErrorKind::Io,
            NotText(_) | Unsupported(_) | Asymmetric { .. } => ReadErrorKind::Unsupported,
            TooMany { .. } | UnnamedVertices(_) | OutOfMemory => ReadErrorKind::TooLarge,
            IntegerTooLarge | WouldRound(_) | CoordinateTooLarge(_) => ReadErrorKind::TooLarge,
            AmbiguousComma | UnknownTable | EdgesOrPoints | LooksLikePoints | MayBePoints => ReadErrorKind::Ambiguous,
            NoColumnFor { .. } | SeveralColumnsFor { .. } => ReadErrorKind::Ambiguous,
            NotAChoice(_) | BadOption(_) | OnlyForTables(_) => ReadErrorKind::Options,
            NoSuchColumn { .. } | UselessColumn(_) | ColumnUsedTwice => ReadErrorKind::Options,
            _ => ReadErrorKind::Malformed,
        }
    }

    pub(super) fn advice(&self) -> Option<&'static str> {
        Some(match self {
            Self::Undecodable(_) => "name the encoding with --*encoding",
            Self::Latitude => "choose them with --columns lat=NAME,lon=NAME, or x=NAME,y=NAME for a plane",
            Self::RowWidth { .. } => "quote cells that hold the delimiter, or name it with --*delimiter",
            Self::AmbiguousComma | Self::OtherMark(_) => "name the decimal mark with --*decimal . or --*decimal ,",
            Self::UnknownTable => {
                "choose them with --columns from=1,to=2,cost=3 or x=1,y=2 or lat=1,lon=2, or try --delimiter or --format"
            }
            Self::EdgesOrPoints => "choose with --format edges or --format points",
            Self::LooksLikePoints | Self::MayBePoints => {
                "for points name the columns, as in --columns id=1,x=2,y=3 or id=1,lat=2,lon=3; for edges give --format edges"
            }
            Self::SeveralColumnsFor { role: "prize", .. } => "choose by number with --prize-column",
            Self::NoColumnFor { .. } | Self::SeveralColumnsFor { .. } => "choose with --*columns ROLE=NAME",
            Self::NoPrizeColumn => {
                "choose one with --prize-column, or try --*delimiter; \
                 to require a list of vertices, give it the header `id,required` and end each row with `,1`"
            }
            Self::NoMatch { .. } => "choose the ids with --*columns id=NAME",
            _ => return None,
        })
    }
}
