//! From an STP file to a JSON answer, beside a plain line reader with petgraph. Each side is a process of its own.

use std::fs::File;
use std::io::{BufRead, BufReader, BufWriter, Read, Write};
use std::path::Path;
use std::process::{Command, Stdio};

use fastrand::Rng;
use petgraph::graph::UnGraph;

use crate::inputs::{Cost, Input, Shape};
use crate::measure::{header, milliseconds, peak_bytes, time};
use crate::yardsticks::{Goal, spanning_edges};

/// Does the work of a child process, if `mode` names one.
pub fn run_as_child(mode: &str, arguments: &[String]) -> bool {
    match (mode, arguments) {
        ("--plain", [path]) => println!("{}", plain_solve(path)),
        ("--points", [count]) => crate::scaling::solve_points(count.parse().unwrap()),
        ("--required", [row, effort]) => crate::budgets::solve_required(row.parse().unwrap(), effort),
        ("--anywhere", [row]) => crate::anywhere::solve(row.parse().unwrap()),
        ("--spanning", [kind, path]) => crate::peer::span(kind, path),
        ("--penalty", [pairs, costs, prizes]) => crate::peer::penalty(pairs, costs, prizes),
        _ => return false,
    }
    eprint!("{}", peak_bytes("self").map(|bytes| bytes.to_string()).unwrap_or_default());
    true
}

/// What this program prints when it is run with `arguments`, and its peak memory.
pub fn child(arguments: &[&str]) -> (String, Option<f64>) {
    let output = Command::new(std::env::current_exe().unwrap()).args(arguments).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    (String::from_utf8(output.stdout).unwrap(), String::from_utf8_lossy(&output.stderr).parse().ok())
}

fn plain_solve(path: &str) -> f64 {
    let (mut graph, mut prizes) = (UnGraph::<(), f64>::default(), Vec::new());
    for line in BufReader::new(File::open(path).unwrap()).lines() {
        let line = line.unwrap();
        let mut words = line.split_whitespace();
        let keyword = words.next();
        let mut index = || words.next().unwrap().parse::<u32>().unwrap() - 1;
        match keyword {
            Some("Nodes") => (0..=index()).for_each(|_| _ = graph.add_node(())),
            Some("E") => _ = graph.add_edge(index().into(), index().into(), words.next().unwrap().parse().unwrap()),
            Some("TP") => prizes.push((index() as usize, words.next().unwrap().parse::<f64>().unwrap())),
            _ => {}
        }
    }
    Goal::Penalty.scan(graph.node_count(), &prizes, spanning_edges(&graph))
}

fn write_stp<C: Cost>(input: &Input<C>, places: usize, path: &Path) -> std::io::Result<()> {
    let mut file = BufWriter::new(File::create(path)?);
    writeln!(file, "SECTION Graph\nNodes {}\nEdges {}", input.vertex_count, input.edges.len())?;
    for &(from, to, cost) in &input.edges {
        writeln!(file, "E {} {} {:.places$}", from + 1, to + 1, cost.into())?;
    }
    writeln!(file, "END\n\nSECTION Terminals\nTerminals {}", input.prizes.len())?;
    for &(vertex, prize) in &input.prizes {
        writeln!(file, "TP {} {:.places$}", vertex + 1, prize.into())?;
    }
    writeln!(file, "END\n\nEOF")?;
    file.into_inner()?.sync_all()
}

/// The tool's answer, and its peak memory up to the last part of that answer.
fn tool(path: &str) -> (Vec<u8>, Option<f64>) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_bsteiner"));
    let mut process = command.args(["solve", path, "--json"]).stdout(Stdio::piped()).spawn().unwrap();
    let (mut output, mut answer, mut peak) = (process.stdout.take().unwrap(), Vec::new(), None);
    while output.by_ref().take(1 << 20).read_to_end(&mut answer).unwrap() > 0 {
        peak = peak_bytes(&process.id().to_string()).or(peak);
    }
    assert!(process.wait().unwrap().success());
    (answer, peak)
}

fn row<C: Cost>(name: &str, places: usize) {
    let random = &mut Rng::with_seed(6);
    let input = Input::<C>::uniform(&Shape::random(1_000_000, 10_000_000, random), 10, random);
    let path = concat!(env!("CARGO_TARGET_TMPDIR"), "/random.stp");
    write_stp(&input, places, Path::new(path)).unwrap();
    let (own, (answer, peak)) = time(|| tool(path));
    let (other, (value, _)) = time(|| child(&["--plain", path]));
    std::fs::remove_file(path).unwrap();
    let answer: serde_json::Value = serde_json::from_slice(&answer).unwrap();
    assert_eq!(answer["value"].as_f64(), value.trim().parse().ok(), "the two sides disagree");
    let memory = peak.map_or("not known".into(), |bytes| format!("{:.1}", bytes / input.edges.len() as f64));
    println!("| {name} | {} | {:.1} × | {memory} |", milliseconds(own), other / own);
}

pub fn compare() {
    header(&["costs", "file to JSON", "line reader and petgraph stopped", "peak bytes an edge"]);
    row::<u32>("integers", 0);
    row::<f64>("decimals", 9);
}
