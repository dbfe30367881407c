//! STP files long enough for many blocks and for threads.

use std::fmt::Write;

use fastrand::Rng;

use crate::support::*;

const EDGE_COUNT: usize = 150_000;
const LINES_ABOVE: u64 = 3;

fn file(lines: &[String], line_end: &str) -> String {
    let edges = lines.join(line_end);
    format!("SECTION Graph\nNodes 1000000\nEdges {}\n{edges}\nEND\nEOF\n", lines.len())
}

fn digits(rng: &mut Rng, most: usize) -> String {
    (0..rng.usize(1..=most)).map(|_| rng.digit(10)).collect()
}

fn plain_lines() -> Vec<String> {
    (1..=EDGE_COUNT).map(|vertex| format!("E {vertex} {} {vertex}", vertex + 1)).collect()
}

#[test]
fn every_spelling_of_an_edge_equals_the_standard_parser() {
    for (seed, floats_from, line_end) in [(1, EDGE_COUNT, "\n"), (2, 0, "\r\n"), (3, 135_000, "\r")] {
        let mut rng = Rng::with_seed(seed);
        let (mut lines, mut expected) = (Vec::new(), String::new());
        for place in 0..EDGE_COUNT {
            let (from, to) = (rng.u32(1..=1_000_000), rng.u32(1..1000));
            let cost = match rng.u8(..3) {
                0 if place >= floats_from => format!("{}.{}", digits(&mut rng, 10), digits(&mut rng, 12)),
                1 if place >= floats_from => format!("{}e-{}", digits(&mut rng, 4), digits(&mut rng, 2)),
                _ => digits(&mut rng, 15),
            };
            lines.push(match rng.u8(..20) {
                _ if place == 70_000 => format!("E {from} {to} {cost} # ends a run"),
                0 => format!(" e\t{from:012}  {to}\t{cost} "),
                _ => format!("E {from} {to} {cost}"),
            });
            if floats_from < EDGE_COUNT {
                write!(expected, ", {from}-{to}: {:?}", cost.parse::<f64>().unwrap()).unwrap();
            } else {
                write!(expected, ", {from}-{to}: {}", cost.parse::<u64>().unwrap()).unwrap();
            }
        }
        let shown = format!("{:?}", read(file(&lines, line_end)).unwrap());
        assert!(shown.contains(&format!("edges: [{}]", &expected[2..])), "seed {seed}");
    }
}

#[test]
fn the_first_error_is_reported_wherever_it_lies() {
    for place in [0, 49_999, 50_000, 50_001, 98_765, EDGE_COUNT - 1] {
        let mut lines = plain_lines();
        for later in (place..EDGE_COUNT).step_by(2_000) {
            lines[later] = format!("E 1 1000001 {later}");
        }
        assert_refused(read(file(&lines, "\r\n")), place as u64 + 1 + LINES_ABOVE, &format!("`E 1 1000001 {place}`"));
    }
}

#[test]
fn a_late_decimal_does_not_round_an_early_integer() {
    let mut lines = plain_lines();
    lines[5] = "E 1 2 9007199254740993".into();
    lines[140_000] = "E 1 2 0.5".into();
    assert_refused(read(file(&lines, "\n")), 6 + LINES_ABOVE, "on line 140004");
}
