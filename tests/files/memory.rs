//! Instances from arrays.

use bottleneck_steiner::io::{Answer, Instance, Job, Report};

fn solved(job: &Job, instance: Instance) -> Answer<'static> {
    match job.run(instance, |_| {}).unwrap() {
        Report::Answer(answer) => answer,
        other => panic!("{other:?}"),
    }
}

#[test]
fn each_kind_of_array_gives_the_same_forest() {
    let instances = [
        Instance::from_edges(3, [(0, 1, 5_u64), (1, 2, 9)], false),
        Instance::from_matrix([[0.0, 5.0, 14.0], [5.0, 0.0, 9.0], [14.0, 9.0, 0.0]], false),
        Instance::from_plane([[0.0, 0.0], [3.0, 4.0], [3.0, 13.0]]),
        Instance::from_space([[0.0, 0.0, 1.0], [3.0, 0.0, 5.0], [3.0, 9.0, 5.0]]),
    ];
    let mut job = Job::default();
    job.require_indices = vec![0];
    for mut instance in instances.map(Result::unwrap) {
        instance.set_prizes(&[], [(1, 0, 15_u64), (2, 0, 2)]).unwrap();
        let (answer, five) = (solved(&job, instance), "5".parse().unwrap());
        assert_eq!((answer.value(), answer.bound()), (Some(five), Some(five)));
        assert_eq!(Vec::from_iter(answer.edges()), [(0, 1, five)]);
        assert_eq!(answer.facts().vertex_name(0).as_deref(), Some("0"));
    }
}

#[test]
fn a_refused_change_names_its_vertex_and_leaves_the_instance_alone() {
    let mut instance = Instance::from_edges(2, [(0, 1, 5.0)], false).unwrap();
    instance.name_vertices(["mill", "farm"]).unwrap();
    let refusals = [
        instance.name_vertices(["farm", "farm"]),
        instance.set_prizes(&[], [(0, 0, 1.0), (1, 0, f64::NAN)]),
        instance.set_prizes(&[], [(1, 0, 1.0), (1, 0, 2.0)]),
        instance.set_prices([(1, "dear")]),
    ];
    for refusal in refusals.map(|outcome| outcome.unwrap_err().to_string()) {
        assert!(refusal.contains("`farm`"), "{refusal}");
    }
    assert_eq!((instance.vertex_index("mill"), instance.has_prizes()), (Some(0), false));
}

#[test]
fn a_negative_width_is_no_cost() {
    let widths = || Instance::from_edges(2, [(0, 1, -60.0)], true).unwrap();
    let mut job = Job::default();
    assert!(job.run(widths(), |_| {}).unwrap_err().to_string().contains("negative"));
    job.widest = true;
    assert_eq!(solved(&job, widths()).value().map(|width| width.to_f64()), Some(-60.0));
}
