//! Models and answers as a library user meets them.

use std::io::ErrorKind;

use bottleneck_steiner::io::{
    Answer, AnswerError, Curve, Figure, Instance, Measure, Model, ModelError, Output, ReadOptions,
};
use bottleneck_steiner::{Penalty, Quota, Rejection};

use crate::support::{MATRIX, OPLIB, STP};

const OUTPUTS: [Output; 5] = [Output::Summary, Output::Json, Output::Csv, Output::Svg, Output::Dot];

fn instance(text: &str) -> Instance {
    Instance::read(text.as_bytes(), &ReadOptions::default()).unwrap()
}

fn written(answer: &Answer<'_>, output: Output) -> Vec<u8> {
    let mut bytes = Vec::new();
    answer.write(output, &mut bytes).unwrap();
    bytes
}

#[test]
fn integers_and_floats_give_one_answer_that_reads_back() {
    for text in [STP, OPLIB, MATRIX] {
        let integers: Model<u64> = instance(text).into_model().unwrap();
        let floats: Model = instance(text).into_model().unwrap();
        let problem = floats.problem(Penalty).unwrap();
        let answer = Answer::new(&integers, &integers.problem(Penalty).unwrap().solve().unwrap());
        let json = written(&answer, Output::Json);
        assert_eq!(json, written(&Answer::new(&floats, &problem.solve().unwrap()), Output::Json));
        let read = Answer::read(&floats, &json[..]).unwrap();
        assert!(read.verify(&problem).unwrap().is_optimal());
        assert_eq!(OUTPUTS.map(|output| written(&read, output)), OUTPUTS.map(|output| written(&answer, output)));
    }
}

#[test]
fn a_type_that_would_round_is_refused() {
    for text in ["from,to,cost\na,b,0.5\n", "x,y\n0,0\n1,1\n", &STP.replace("TP 3 9", "TP 3 9.5")] {
        assert!(matches!(instance(text).into_model::<u64, u64>(), Err(ModelError::WouldRound { .. })), "{text}");
    }
}

#[test]
fn an_output_that_does_not_suit_is_an_error() {
    let model: Model = instance(STP).into_model().unwrap();
    let problem = model.problem(Quota::new(1.0).unwrap()).unwrap();
    let forest = Answer::new(&model, &problem.solve().unwrap()).write(Output::GeoJson, Vec::new());
    let curve = Curve::over_quota(&model, &problem.quota_curve().unwrap()).write(Output::Dot, Vec::new());
    assert_eq!([forest, curve].map(|written| written.unwrap_err().kind()), [ErrorKind::InvalidInput; 2]);
}

#[test]
fn the_problem_of_a_smaller_model_is_rejected() {
    let [model, smaller]: [Model; 2] = [STP, "x,y\n0,0\n"].map(|text| instance(text).into_model().unwrap());
    let answer = Answer::new(&model, &model.problem(Penalty).unwrap().solve().unwrap());
    let error = answer.verify(&smaller.problem(Penalty).unwrap()).unwrap_err();
    assert!(matches!(error, AnswerError::Rejected { cause: Rejection::Figure { .. }, .. }), "{error}");
}

/// Whatever reads is written in every form, right or wrong, and only the optimum is accepted.
#[test]
fn a_mutated_answer_never_panics() {
    let text = STP.split("SECTION Coordinates").next().unwrap().to_owned() + "EOF\n";
    let model: Model<u64> = instance(&text).into_model().unwrap();
    let problem = model.problem(Penalty).unwrap();
    let optimum = Answer::new(&model, &problem.solve().unwrap());
    let (json, mut random, mut rejected) = (written(&optimum, Output::Json), fastrand::Rng::with_seed(3), 0);
    let digits: Vec<usize> = (0..json.len()).filter(|&at| json[at].is_ascii_digit()).collect();
    for _ in 0..2000 {
        let mut mutated = json.clone();
        for _ in 0..random.usize(1..4) {
            mutated[*random.choice(&digits).unwrap()] = random.u8(b'1'..=b'3');
        }
        if random.bool() {
            mutated.insert(*random.choice(&digits).unwrap(), *random.choice(b"-.e9\"[\xff").unwrap());
        }
        let Ok(answer) = Answer::read(&model, &mutated[..]) else { continue };
        assert!(OUTPUTS.iter().all(|&output| !written(&answer, output).is_empty()));
        match answer.verify(&problem) {
            Ok(_) => assert_eq!(answer.value(), optimum.value()),
            Err(_) => rejected += 1,
        }
    }
    assert!(rejected > 300, "{rejected}");
}

#[test]
fn a_model_keeps_the_facts_of_its_instance() {
    let model: Model = instance(OPLIB).into_model().unwrap();
    let facts = model.facts();
    assert_eq!((facts.vertex_count(), facts.notes().len(), facts.has_integer_costs()), (3, 1, true));
    assert!(facts.subnet_names().eq(["prize"]));
}

#[test]
fn figures_compare_exactly() {
    let texts = ["0", "0.5", "9007199254740992", "9007199254740993", "1e20", "100000000000000000001", "1e300"];
    let figures = texts.map(|text| text.parse::<Figure>().unwrap());
    assert!(figures.is_sorted_by(|a, b| a < b), "{figures:?}");
    assert_eq!("100000000000000000000".parse::<Figure>().unwrap(), 1e20.figure());
    assert_eq!(figures[1].to_f64(), 0.5);
}
