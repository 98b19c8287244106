//! What a sentence says of a graph: "the graph is connected", "there are no loops".

use crate::statement::token::{has, Token};

/// Each phrase about a graph, with the rules any of which keeps it.
const GRAPHS: [(&str, &[&str]); 5] = [
    ("tree/trees", &["tree"]),
    ("acyclic/dag|no/not/without cycles|contain cycles", &["acyclic", "tree"]),
    (
        "multiple/parallel/duplicate/multi/repeated edges/roads/arcs|multiedges|simple|at most one|no more than one|more than one|same pair|no two edges/roads|most once|than once|twice",
        &["simple", "tree", "distinct"],
    ),
    ("loops/loop|itself|two different/distinct", &["simple", "tree", "loop-free"]),
    ("connected/reachable|get/reach/travel/go/move from any/every/each|reach any/every/each/all|path between any/every|to any/every/each other", &["connected", "tree"]),
];

/// With one of these, a sentence says more of its tree or graph than any rule keeps.
const FURTHER_SHAPES: &str = "binary/leaf/leaves/degree/degrees/depth/height/ancestor/subtree/children/diameter/shortest/bipartite/cactus/planar/common";

/// The rules any of which keeps what a clause says of a graph. `None` if it speaks of no graph.
pub fn graph_rules(tokens: &[Token]) -> Option<&'static [&'static str]> {
    let (_, rules) = GRAPHS.iter().rev().find(|row| has(tokens, row.0))?;
    Some(if has(tokens, FURTHER_SHAPES) { &[] } else { rules })
}
