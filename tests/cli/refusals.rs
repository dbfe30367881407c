//! Flags that are refused, and flags that get a note.

use crate::support::Folder;

#[test]
fn bad_usage_is_refused_with_the_reason() {
    let folder = Folder::new();
    let cases = [
        ("", "Usage"),
        ("solve absent.csv", "absent.csv: cannot be read"),
        ("solve samples", "samples: cannot be read"),
        ("solve path.csv --prizes absent.csv", "absent.csv: cannot be read"),
        ("verify path.csv --solution absent.json", "absent.json: cannot be read"),
        ("solve - --prizes -", "standard input can be read only once"),
        ("solve path.csv --quota 1.5", "is not a fraction from 0 to 1"),
        ("solve path.csv --quota -0.5", "is not a fraction from 0 to 1"),
        ("solve path.csv --quota 0.5,0.5", "2 quotas were given for 1 subnets"),
        ("solve path.csv --require a,z", "--require: the network has no vertex `z`"),
        ("solve path.csv -k -1", "a whole number"),
        ("solve path.csv --time-limit nan", "expected seconds"),
        ("solve path.csv --prize-scale -2", "--prize-scale: `-2` is not a finite number"),
        ("solve pairs.stp --prize-scale inf", "--prize-scale: `inf` is not a finite number"),
        ("solve path.csv --columns cost", "expected ROLE=COLUMN"),
        ("solve pairs.stp --prize-column x", "applies only to tables"),
        ("solve path.csv --widest --penalty max", "cannot be weighed against a prize"),
        ("solve path.csv --widest --closure", "widths do not add up"),
        ("solve path.csv --widest --count-dropped -k 1", "cannot be compared with a prize"),
        ("solve samples/harbour.stp --widest", "--widest needs --quota"),
        ("solve path.csv --quota 1 --count-dropped -k 1", "needs --penalty max"),
        ("solve path.csv --penalty sum --count-dropped -k 1", "needs --penalty max"),
        ("relays path.csv --at 3 -k 1", "relays cannot work with -k"),
        ("relays path.csv --at 3 --count-dropped", "counts only Steiner nodes"),
        ("relays path.csv --at -3", "only under --widest"),
        ("curve path.csv --over quota --quota 1", "covers every quota"),
        ("curve path.csv --over quota -k 1", "only without a budget"),
        ("curve path.csv --over k --count-dropped", "needs -k"),
    ];
    for (arguments, reason) in cases {
        folder.run(arguments).refuses(reason);
    }
}

#[test]
fn a_flag_without_effect_gets_a_note() {
    let folder = Folder::new();
    let cases = [
        ("path.csv -k 2", "-k"),
        ("path.csv --penalty sum", "--penalty"),
        ("path.csv --prize-scale 2", "--prize-scale"),
        ("path.csv --prizes-header no", "a --prizes-… flag"),
        ("pairs.stp --quota 0.5", "--quota"),
        ("pairs.stp -k 1 --count-dropped", "--count-dropped"),
        ("samples/harbour.stp --count-dropped", "--count-dropped"),
        ("samples/harbour.stp --quota 1 --prize-scale 2", "--prize-scale"),
        ("samples/harbour.stp --closure", "--closure"),
        ("samples/harbour.stp --effort exact", "--effort"),
        ("samples/harbour.stp --time-limit 1", "--time-limit"),
        ("samples/valley.csv --closure -k 1", "--closure"),
    ];
    for (arguments, flag) in cases {
        let ran = folder.run(&format!("solve {arguments}"));
        ran.exits(0).tells(&format!("note: {flag} has no effect: "));
        assert_eq!(ran.err.matches("has no effect").count(), 1, "{ran:#?}");
    }
    assert_eq!(folder.run("solve path.csv --prizes prizes.csv -k 0 --count-dropped --closure --effort exact").err, "");
}

#[test]
fn control_characters_never_reach_the_terminal() {
    let odd = "\u{1b}[2J\u{9b}\u{202e}";
    let folder = Folder::new().with("odd.csv", format!("id,x,y,a{odd},b\np{odd},0,0,9,1\nq,0,1,9,1\n"));
    let subnets = "odd.csv --prize-column 4 --prize-column 5";
    let commands = [
        format!("solve {subnets}"),
        format!("solve {subnets} --json"),
        format!("solve 'absent{odd}'"),
        format!("solve odd.csv --require 'z{odd}'"),
        format!("solve odd.csv --quota 'z{odd}'"),
        format!("solve odd.csv -o 'z{odd}'"),
    ];
    for ran in commands.map(|arguments| folder.run(&arguments)) {
        let shown = ran.out + &ran.err;
        assert!(shown.contains("202e") && !shown.contains(['\u{1b}', '\u{9b}', '\u{202e}']), "{shown:?}");
    }
}
