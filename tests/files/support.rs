//! Reads texts and checks what came of them, as an instance's `Debug` form shows it.

use bottleneck_steiner::io::{Instance, ReadError, ReadOptions};

pub const STP: &str = "33D32945 STP File, STP Format Version 1.0
SECTION Comment
Name \"Café\"
END
SECTION Graph
Nodes 3
Edges 2
E 1 2 4
E 2 3 7
END
SECTION Terminals
Terminals 2
T 1
TP 3 9
END
SECTION Coordinates
DD 1 0 0
DD 2 4 0
DD 3 4 7
END
EOF
";

pub const OPLIB: &str = "NAME : trio
TYPE : OP
DIMENSION : 3
COST_LIMIT : 20
EDGE_WEIGHT_TYPE : EUC_2D
NODE_COORD_SECTION
1 0 0
2 3 4
3 -1.5 2e1
NODE_SCORE_SECTION
1 0
2 5
3 8
DEPOT_SECTION
1
-1
EOF
";

pub const MATRIX: &str = "DIMENSION: 3
EDGE_WEIGHT_TYPE: EXPLICIT
EDGE_WEIGHT_FORMAT: FULL_MATRIX
EDGE_WEIGHT_SECTION
0 1 2
1 0 3
2 3 0
EOF
";

pub const EDGES: &str = "from,to,cost\nÅs,Bø,1.5\nBø,Old Mill,2\nOld Mill,Ås,30.25\n";
pub const POINTS: &str = "id,name,lat,lon,prize,required\na,Ås,59.5,10.75,3,1\nb,Bø,-9.25,-120,,0\n";
pub const PRIZES: &str = "id,water,power\n1,5,\n3,2.5,9\n";

pub fn options(set: impl FnOnce(&mut ReadOptions)) -> ReadOptions {
    let mut options = ReadOptions::default();
    set(&mut options);
    options
}

pub fn read(text: impl AsRef<[u8]>) -> Result<Instance, ReadError> {
    read_with(text, |_| {})
}

pub fn read_with(text: impl AsRef<[u8]>, set: impl FnOnce(&mut ReadOptions)) -> Result<Instance, ReadError> {
    Instance::read(text.as_ref(), &options(set))
}

pub fn with_prizes(
    network: &str,
    table: impl AsRef<[u8]>,
    set: impl FnOnce(&mut ReadOptions),
) -> Result<Instance, ReadError> {
    let mut instance = read(network).unwrap();
    instance.replace_prizes(table.as_ref(), &options(set)).map(|()| instance)
}

#[track_caller]
pub fn assert_holds(outcome: Result<Instance, ReadError>, parts: &[&str]) {
    let instance = outcome.unwrap_or_else(|error| panic!("{error}"));
    let notes: Vec<String> = instance.notes().iter().map(ToString::to_string).collect();
    let shown = format!("{instance:?}\nnotes: [{}]", notes.join("\n"));
    for part in parts {
        assert!(shown.contains(part), "no `{part}` in {shown}");
    }
}

#[track_caller]
pub fn assert_refused(outcome: Result<Instance, ReadError>, line: impl Into<Option<u64>>, words: &str) {
    let error = outcome.expect_err(words);
    assert!(error.to_string().contains(words), "no `{words}` in: {error}");
    assert_eq!(error.line(), line.into(), "{error}");
}
