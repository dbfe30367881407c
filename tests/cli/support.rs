//! A scratch folder with a copy of the samples, in which to run commands.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value;
use tempfile::TempDir;

/// The path a–b–c–d, on which the prizes give 6 under a penalty, 5 under a quota of a half, and 9 under both.
const PATH: &str = "from,to,cost\na,b,1\nb,c,5\nc,d,9\n";
const PRIZES: &str = "id,prize\na,2\nb,6\nc,6\nd,9\n";
const PAIRS: &str = "SECTION Graph\nNodes 5\nEdges 4\nE 1 2 3\nE 2 3 4\nE 3 4 50\nE 4 5 6\nEND\n\
                     SECTION Terminals\nTerminals 4\nTP 1 3\nTP 4 5\nEND\nEOF\n";

pub fn project() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

pub struct Folder(TempDir);

#[derive(Debug)]
pub struct Ran {
    pub status: Option<i32>,
    pub out: String,
    pub err: String,
}

impl Folder {
    /// Holds `samples/`, `path.csv`, `prizes.csv` and `pairs.stp`.
    pub fn new() -> Self {
        let folder = Self(TempDir::new().unwrap());
        fs::create_dir(folder.path("samples")).unwrap();
        for sample in fs::read_dir(project().join("samples")).unwrap().map(Result::unwrap) {
            fs::copy(sample.path(), folder.path("samples").join(sample.file_name())).unwrap();
        }
        folder.with("path.csv", PATH).with("prizes.csv", PRIZES).with("pairs.stp", PAIRS)
    }

    pub fn with(self, name: &str, content: impl AsRef<[u8]>) -> Self {
        fs::write(self.path(name), content).unwrap();
        self
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// The arguments are split as a shell would.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_bsteiner"));
        command.current_dir(&self.0).args(shlex::split(arguments).unwrap());
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub fn run(&self, arguments: &str) -> Ran {
        self.feed(arguments, "")
    }

    pub fn feed(&self, arguments: &str, input: impl AsRef<[u8]>) -> Ran {
        let mut child = self.command(arguments).spawn().unwrap();
        // The command may end without reading it.
        _ = child.stdin.take().unwrap().write_all(input.as_ref());
        child.wait_with_output().unwrap().into()
    }

    /// The JSON of a command that finds a forest.
    #[track_caller]
    pub fn json(&self, arguments: &str) -> Value {
        self.run(&format!("{arguments} --json")).exits(0).json()
    }
}

impl From<std::process::Output> for Ran {
    fn from(output: std::process::Output) -> Self {
        let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Self { status: output.status.code(), out, err }
    }
}

impl Ran {
    #[track_caller]
    pub fn exits(&self, status: i32) -> &Self {
        assert_eq!(self.status, Some(status), "{self:#?}");
        self
    }

    #[track_caller]
    pub fn prints(&self, text: &str) -> &Self {
        assert!(self.out.contains(text), "expected {text:?} in {self:#?}");
        self
    }

    #[track_caller]
    pub fn tells(&self, text: &str) -> &Self {
        assert!(self.err.contains(text), "expected {text:?} in {self:#?}");
        self
    }

    #[track_caller]
    pub fn refuses(&self, reason: &str) {
        assert_eq!(self.exits(2).tells(reason).out, "");
    }

    pub fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap()
    }
}

/// A table of random points, of which the first few are required.
pub fn scattered(count: usize, required: usize) -> String {
    let mut random = fastrand::Rng::with_seed(1);
    let rows = (0..count).map(|row| format!("{},{},{}\n", random.u32(..99_999), random.u32(..99_999), row < required));
    rows.fold("x,y,required\n".into(), |table, row| table + &row)
}

/// An STP file of `count` separate edges, each between a pair to be joined.
pub fn many_pairs(count: usize) -> String {
    let lines = |keyword: &str, cost: &str| -> String {
        (1..=count).map(|pair| format!("{keyword} {} {}{cost}\n", 2 * pair - 1, 2 * pair)).collect()
    };
    let (edges, pairs, nodes) = (lines("E", " 7"), lines("TP", ""), 2 * count);
    format!(
        "SECTION Graph\nNodes {nodes}\nEdges {count}\n{edges}END\nSECTION Terminals\nTerminals {nodes}\n{pairs}END\nEOF\n"
    )
}
