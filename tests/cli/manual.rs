//! The commands shown in the manual and in `--help` work, and print what is shown.

use std::fs;
use std::path::PathBuf;

use crate::support::{Folder, project};

/// A command line, and what a `console` block shows below it.
type Example = (String, Option<String>);

fn pages() -> Vec<PathBuf> {
    let entries =
        [project().to_owned(), project().join("docs")].into_iter().flat_map(|folder| fs::read_dir(folder).unwrap());
    entries.map(|entry| entry.unwrap().path()).filter(|path| path.extension().is_some_and(|end| end == "md")).collect()
}

fn examples(page: &str) -> Vec<Example> {
    let page = page.replace("\r\n", "\n").replace(" \\\n", " ");
    let (mut examples, mut language) = (Vec::<Example>::new(), "");
    for line in page.lines() {
        match (line.trim_start().strip_prefix("```"), language, line.strip_prefix("$ ")) {
            (Some(opened), ..) => language = opened.trim(),
            (None, "sh", command) => examples.push((command.unwrap_or(line).into(), None)),
            (None, "console", Some(command)) => examples.push((command.into(), Some(String::new()))),
            (None, "console", None) => {
                let shown = examples.last_mut().and_then(|example| example.1.as_mut());
                *shown.expect("a console block begins with `$ `") += &format!("{line}\n");
            }
            _ => {}
        }
    }
    examples
}

/// The arguments, if the line runs the binary.
fn arguments(line: &str) -> Option<&str> {
    let line = line.trim();
    let through_cargo = line.strip_prefix("cargo run").and_then(|rest| rest.split_once(" -- "));
    let through_cargo = through_cargo.filter(|(options, _)| !options.contains("--example"));
    line.strip_prefix("bsteiner ").or(through_cargo.map(|(_, arguments)| arguments))
}

/// Runs the examples in one folder, so that each sees the files of those before, and counts them.
fn run_all(place: &str, examples: &[Example]) -> usize {
    let (mut folder, mut count) = (Folder::new(), 0);
    fs::create_dir(folder.path("docs")).unwrap();
    for (line, shown) in examples {
        let Some(arguments) = arguments(line) else { continue };
        let (arguments, redirection) =
            arguments.split_once(" > ").map_or((arguments, None), |(own, to)| (own, Some(to)));
        let mut ran = folder.run(arguments);
        if let Some(file) = redirection {
            folder = folder.with(&shlex::split(file).unwrap()[0], std::mem::take(&mut ran.out));
        }
        match shown.as_ref().filter(|shown| !shown.trim().is_empty()) {
            Some(shown) => assert_eq!((ran.err + &ran.out).trim_end(), shown.trim_end(), "{place}: {line}"),
            None => assert_eq!(ran.status, Some(0), "{place}: {line}: {ran:#?}"),
        }
        count += 1;
    }
    count
}

#[test]
fn the_pages_show_what_the_binary_does() {
    let run = |page: &PathBuf| run_all(&page.display().to_string(), &examples(&fs::read_to_string(page).unwrap()));
    assert!(pages().iter().map(run).sum::<usize>() >= 5);
}

#[test]
fn the_examples_in_help_work() {
    let help = |command| Folder::new().run(&format!("{command} --help")).exits(0).prints("Example").out.clone();
    let helps = ["", "solve", "verify", "curve", "relays"].map(help).concat();
    assert!(run_all("--help", &helps.lines().map(|line| (line.into(), None)).collect::<Vec<_>>()) >= 10);
}

#[test]
fn every_flag_is_in_the_manual() {
    let manual: String = pages().iter().map(|page| fs::read_to_string(page).unwrap()).collect();
    for help in ["solve", "verify", "curve", "relays"].map(|command| Folder::new().run(&format!("{command} -h")).out) {
        let flags =
            help.lines().filter(|line| line.trim().starts_with('-')).filter_map(|line| line.split_whitespace().next());
        for flag in flags.map(|flag| flag.trim_end_matches(',')) {
            assert!(manual.contains(flag), "{flag}");
        }
    }
}

#[test]
fn blocks_and_commands_are_recognised() {
    let page = "```sh\ncargo run --release -- solve \\\n  a\ncargo run --example b -- c\n```\nbsteiner d\n```console\n$ bsteiner e\nf\n```";
    let found = examples(page);
    assert!(found.iter().filter_map(|(line, _)| arguments(line)).eq(["solve   a", "e"]));
    assert_eq!(found[2].1.as_deref(), Some("f\n"));
}
