//! Integers beyond 2^53, and decimal products.

use serde_json::json;

use crate::support::Folder;

const ODD: u64 = (1 << 53) + 1;

fn large() -> Folder {
    Folder::new().with("large.csv", format!("from,to,cost\na,b,{ODD}\nb,c,1\n"))
}

#[test]
fn large_costs_stay_exact_in_answers_and_in_verify() {
    let folder = large();
    let answer = folder.json("solve large.csv");
    assert_eq!(answer["value"], ODD);
    folder.feed("verify large.csv --solution -", answer.to_string()).exits(0);
    let rounded = answer.to_string().replace(&ODD.to_string(), &(ODD - 1).to_string());
    folder.feed("verify large.csv --solution -", rounded).exits(1).prints("at the cost 9007199254740992");
}

#[test]
fn a_target_is_exact() {
    let folder = large().with("floats.csv", format!("from,to,cost\na,b,{}\nb,c,0.5\n", ODD + 3));
    let cases = [
        (format!("large.csv --at {ODD}"), 0),
        (format!("large.csv --at {ODD}.0"), 0),
        (format!("large.csv --at {ODD}.5"), 2),
        (format!("large.csv --at {}", ODD - 1), 1),
        (format!("floats.csv --at {}", ODD + 2), 1),
        (format!("floats.csv --at {}", ODD + 3), 0),
        ("path.csv --at 8.99".into(), 1),
        ("path.csv --at 1e30".into(), 0),
        ("path.csv --widest --at 1.01".into(), 1),
        ("path.csv --widest --at 0.99".into(), 0),
    ];
    for (arguments, status) in cases {
        assert_eq!(folder.run(&format!("relays {arguments}")).status, Some(status), "{arguments}");
    }
}

#[test]
fn totals_stay_exact_beyond_64_bits() {
    let folder = Folder::new().with("rich.csv", format!("id,prize\na,{0}\nb,{0}\n", u64::MAX));
    let ran = folder.run("solve path.csv --prizes rich.csv --json");
    ran.prints("\"total\": 36893488147419103230}");
    folder.feed("verify path.csv --prizes rich.csv --solution -", &ran.out).exits(0);
    folder.feed("verify path.csv --prizes rich.csv --solution -", ran.out.replace("230}", "231}")).exits(1);
}

#[test]
fn only_a_penalty_forces_one_type() {
    let folder = large().with("halves.csv", "id,prize\na,0.5\nb,0.5\n").with("odd.csv", format!("id,prize\n1,{ODD}\n"));
    folder.run("solve large.csv --prizes halves.csv").refuses("the cost 9007199254740993 would be rounded");
    assert_eq!(folder.json("solve large.csv --prizes halves.csv --quota 1")["value"], ODD);
    folder.feed("solve - --prizes odd.csv", "x,y\n0,0\n").refuses("the prize 9007199254740993 of vertex `1`");
    let ran = folder.feed("solve - --prizes odd.csv --quota 1 --json", "x,y\n0,0\n");
    assert_eq!(ran.json()["subnets"][0]["total"], ODD);
}

#[test]
fn a_scale_multiplies_decimals() {
    let folder = Folder::new();
    let scaled = |prize: &str, scale: &str| {
        folder
            .feed(&format!("solve path.csv --prizes - --prize-scale {scale} --json"), format!("id,prize\na,{prize}\n"))
    };
    let cases = [
        ("88159", "0.1", json!(8815.9)),
        ("1.1", "1.1", json!(1.21)),
        ("0.07", "1e2", json!(7)),
        ("9007199254740993", "3.0", json!(3 * ODD)),
        ("90071992547409930", ".1", json!(ODD)),
        ("1e30", "+2", json!(2e30)),
    ];
    for (prize, scale, product) in cases {
        assert_eq!(scaled(prize, scale).exits(0).json()["subnets"][0]["total"], product);
    }
    scaled("9007199254740993", "4096").refuses("too large or too small once it is scaled");
    scaled("1e-300", "1e-300").refuses("too large or too small once it is scaled");
    scaled("1", "0.123456789012345678901").refuses("significant digits");
}

#[test]
fn whole_floats_print_as_integers() {
    Folder::new().feed("solve - --json", "x,y\n0,0\n3,4\n").prints("\"value\": 5,").prints("\"cost\": 5}");
}
