//! Cuts an input into blocks of whole lines, whatever its encoding and line ends.

use std::io::{Cursor, ErrorKind, Read};

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;
use memchr::{memchr, memrchr2};

use super::Input;
use super::cause::Cause;
use super::error::{ReadError, Result};
use super::limits::LINE_BYTES;

/// The first block is small, so that small files are cheap; later ones still fit the cache.
const FIRST_BLOCK: usize = 128 << 10;
const LARGEST_BLOCK: usize = 1 << 20;

const SIGNATURES: [(&[u8], &str); 8] = [
    (b"\x1F\x8B", "a gzip archive"),
    (b"PK\x03\x04", "a zip archive or a workbook"),
    (b"\xFD7zXZ", "an xz archive"),
    (b"\x28\xB5\x2F\xFD", "a zstd archive"),
    (b"BZh91AY&", "a bzip2 archive"),
    (b"\xD0\xCF\x11\xE0", "an Excel workbook"),
    (b"%PDF-", "a PDF document"),
    (b"\xFF\xFE\0\0", "UTF-32"),
];

pub(super) struct Blocks<'a> {
    input: Box<dyn Read + Send + 'a>,
    /// The encoding from which the blocks are decoded; without one they are the input's own bytes.
    pub(super) encoding: Option<&'static Encoding>,
    /// The start of the line that the last block could not finish.
    carried: Vec<u8>,
    block_size: usize,
    has_ended: bool,
}

impl<'a> Blocks<'a> {
    pub(super) fn open(input: Input<'a>, label: Option<&str>) -> Result<Self> {
        let named = label.map(named_encoding).transpose()?;
        let mut start = Vec::new();
        input.take(8).read_to_end(&mut start).map_err(Cause::Io)?;
        if let Some((_, what)) = SIGNATURES.iter().find(|(signature, _)| start.starts_with(signature)) {
            return Err(Cause::NotText(what).into());
        }
        let encoding = match start[..] {
            [0xEF, 0xBB, 0xBF, ..] => {
                start.drain(..3);
                None
            }
            [0xFF, 0xFE, ..] => Some(UTF_16LE),
            [0xFE, 0xFF, ..] => Some(UTF_16BE),
            _ if named.is_some() => named,
            [1..=0xFF, 0, 1..=0xFF, 0, ..] => Some(UTF_16LE),
            [0, 1..=0xFF, 0, 1..=0xFF, ..] => Some(UTF_16BE),
            _ => None,
        };
        let bytes = Cursor::new(start).chain(input);
        let input: Box<dyn Read + Send> = match encoding {
            Some(_) => Box::new(DecodeReaderBytesBuilder::new().encoding(encoding).build(bytes)),
            None => Box::new(bytes),
        };
        Ok(Self { input, encoding, carried: Vec::new(), block_size: FIRST_BLOCK, has_ended: false })
    }

    /// Overwrites `block` with the next lines, each ending in `\n`. It is left empty at the end of the input.
    pub(super) fn fill(&mut self, block: &mut Vec<u8>) -> Result<(), Cause> {
        let mut filled = self.carried.len();
        block.resize(filled + self.block_size, 0);
        block[..filled].copy_from_slice(&self.carried);
        self.carried.clear();
        self.block_size = LARGEST_BLOCK.min(2 * self.block_size);
        loop {
            filled += self.read_into(&mut block[filled..])?;
            if self.has_ended {
                block.truncate(filled);
                if block.last().is_some_and(|&last| last != b'\n') {
                    block.push(b'\n');
                }
                break;
            }
            // A final `\r` may be half of a `\r\n`.
            let settled = filled - usize::from(block[filled - 1] == b'\r');
            if let Some(end) = memrchr2(b'\n', b'\r', &block[..settled]) {
                self.carried.extend_from_slice(&block[end + 1..]);
                block.truncate(end + 1);
                block[end] = b'\n';
                break;
            }
            if filled > LINE_BYTES {
                return Err(Cause::TooMany { what: "bytes in a line", limit: LINE_BYTES });
            }
            block.resize((2 * filled).min(LINE_BYTES + 2), 0);
        }
        replace_lone_returns(block);
        Ok(())
    }

    /// Fills `buffer` unless the input ends, so that blocks do not depend on how a pipe delivers them.
    fn read_into(&mut self, buffer: &mut [u8]) -> Result<usize, Cause> {
        let mut filled = 0;
        while filled < buffer.len() && !self.has_ended {
            match self.input.read(&mut buffer[filled..]) {
                Ok(0) => self.has_ended = true,
                Ok(count) => filled += count,
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(error.into()),
            }
        }
        Ok(filled)
    }
}

fn named_encoding(label: &str) -> Result<&'static Encoding> {
    let standard = match label.to_ascii_lowercase().as_str() {
        "cp932" => "shift_jis",
        "cp936" => "gbk",
        "cp949" => "euc-kr",
        "cp950" => "big5",
        "latin-1" => "latin1",
        _ => label,
    };
    Encoding::for_label_no_replacement(standard.as_bytes())
        .ok_or_else(|| ReadError::from(Cause::BadOption("there is no such encoding")).showing(label))
}

fn replace_lone_returns(block: &mut [u8]) {
    if memchr(b'\r', block).is_none() {
        return;
    }
    // Without branches this check is vectorised, and files from Windows need no more than it.
    let is_lone = |byte: u8, next: u8| (byte == b'\r') & (next != b'\n');
    if block.iter().zip(&block[1..]).fold(false, |found, (&byte, &next)| found | is_lone(byte, next)) {
        for place in 1..block.len() {
            if is_lone(block[place - 1], block[place]) {
                block[place - 1] = b'\n';
            }
        }
    }
}
