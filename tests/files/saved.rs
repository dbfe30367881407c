//! Files as people and their programs save them.

use std::io::{self, Read};

use bottleneck_steiner::io::{Instance, ReadError, ReadErrorKind};

use crate::support::*;

fn any_file_forms(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{FEFF}{text}");
    vec![
        marked.clone().into(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        text.chars().map(|letter| letter as u8).collect(),
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        text.replace('\n', " \n \n").into(),
        text.trim_end().into(),
        format!("Survey of the valley\n\n{text}").into(),
        format!("# Exported: 2020, by \"us\n{text}").into(),
        format!("```text\n{text}```\n").into(),
    ]
}

fn table_forms(text: &str) -> Vec<Vec<u8>> {
    let (header, rows) = text.split_once('\n').unwrap();
    let each_line = |change: &dyn Fn(&str) -> String| text.lines().map(|line| change(line) + "\n").collect::<String>();
    let forms = [
        text.replace(',', "\t"),
        text.replace(',', ";"),
        text.replace(',', ";").replace('.', ","),
        text.replace(',', "\t").replace('.', ","),
        text.replace(',', " , "),
        text.replace('-', "−"),
        each_line(&|line| format!("\"{}\"", line.replace(',', "\", \""))),
        each_line(&|line| format!("\"{}\"", line.replace(',', "\",\"").replace('.', ","))),
        each_line(&|line| format!("\"{}\"", line.replace(',', "\"  \""))),
        each_line(&|line| format!("{line},")),
        format!("sep=|\n{}", text.replace(',', "|")),
        format!("Report,,\nYear,2020\n,,\n{header}\n,,\n{rows},,\n"),
    ];
    forms.into_iter().map(Vec::from).chain(any_file_forms(text)).collect()
}

#[track_caller]
fn assert_same(text: &str, forms: Vec<Vec<u8>>, read: impl Fn(&[u8]) -> Result<Instance, ReadError>) {
    let expected = format!("{:?}", read(text.as_bytes()).unwrap());
    for form in forms {
        let found = read(&form).map_or_else(|error| error.to_string(), |instance| format!("{instance:?}"));
        assert_eq!(found, expected, "{}", String::from_utf8_lossy(&form));
    }
}

#[test]
fn keyword_files_read_the_same_however_saved() {
    for text in [STP, OPLIB, MATRIX] {
        let mut forms = any_file_forms(text);
        forms.push(text.replace(' ', "\u{A0}").into());
        assert_same(text, forms, |form| read(form));
    }
}

#[test]
fn tables_read_the_same_however_saved() {
    for text in [EDGES, POINTS] {
        assert_same(text, table_forms(text), |form| read(form));
    }
    assert_same(PRIZES, table_forms(PRIZES), |form| with_prizes(STP, form, |_| {}));
}

#[test]
fn a_legacy_encoding_is_flagged_and_can_be_named() {
    let table = b"from,to,cost\n\xC4\xEE\xED,b,1\n";
    let named = |label: &str| read_with(table, |options| options.encoding = Some(label.into()));
    assert_holds(read(table), &["[Äîí, b]", "line 2: text that is not UTF-8", "--encoding"]);
    assert_holds(named("cp1251"), &["[Дон, b]", "notes: []"]);
    assert_refused(named("utf-8"), 2, "not valid UTF-8");
    assert_refused(named("klingon"), None, "`klingon`");
    assert_refused(read(b"\x1F\x8B\x08\0"), None, "gzip");
}

#[test]
fn thousands_are_read_only_where_the_decimal_mark_is_known() {
    let table = "a\tb\t1,500\n";
    assert_refused(read(table), 1, "--decimal");
    assert_holds(read_with(table, |options| options.decimal = Some('.')), &["a-b: 1500]"]);
    assert_holds(read_with(table, |options| options.decimal = Some(',')), &["a-b: 1.5]"]);
    assert_holds(read(format!("{table}b\tc\t2.5")), &["a-b: 1500.0", "thousands separators"]);
    assert_holds(read(format!("{table}b\tc\t1 002,5")), &["[a-b: 1.5, b-c: 1002.5]"]);
    assert_holds(read("a;b;1,500"), &["a-b: 1.5]", "is taken to mark decimals"]);
    assert_refused(read("a;b;1,5\nb;c;2.5"), 2, "decimal mark `,`");
}

/// Gives one byte at a time, and fails at the end if told to.
struct Trickle<'a>(&'a [u8], Option<io::ErrorKind>);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self.1 {
            Some(kind) if self.0.is_empty() => Err(kind.into()),
            _ => self.0.by_ref().take(1).read(buffer),
        }
    }
}

#[test]
fn a_pipe_may_trickle_or_break() {
    let options = options(|_| {});
    assert_same(STP, any_file_forms(STP), |form| Instance::read(Trickle(form, None), &options));
    let broken = Trickle(EDGES.as_bytes(), Some(io::ErrorKind::BrokenPipe));
    assert_eq!(Instance::read(broken, &options).unwrap_err().kind(), ReadErrorKind::Io);
}
