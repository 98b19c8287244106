//! Rows as the edges of a graph.

use super::prelude::*;
use rustc_hash::FxHashMap;

pub type Edge = (i64, i64);

pub fn has_edges(subject: &Subject) -> bool {
    matches!(subject, Subject::Rows { shape: RowShape::Edges { .. } })
}

pub fn edges(rows: &Rows, context: &Context) -> Vec<Edge> {
    context.ends.map_or(Vec::new(), |[u, v]| rows.column(u).zip(rows.column(v)).collect())
}

/// For each edge, whether it joins two parts that the earlier ones left apart.
pub fn are_joins(edges: &[Edge]) -> impl Iterator<Item = bool> {
    let mut components = Components::default();
    edges.iter().map(move |&(u, v)| components.join(u, v))
}

/// Disjoint sets of vertices, which may have any numbers.
#[derive(Default)]
pub struct Components(FxHashMap<i64, i64>);

impl Components {
    pub fn leader(&mut self, vertex: i64) -> i64 {
        let mut leader = vertex;
        while let Some(&parent) = self.0.get(&leader) {
            let Some(&above) = self.0.get(&parent) else { return parent };
            // Halving the path keeps later searches short.
            self.0.insert(leader, above);
            leader = above;
        }
        leader
    }

    /// Puts the set of `from` under the leader of `to`. Says whether they were apart.
    pub fn join(&mut self, from: i64, to: i64) -> bool {
        let (from, to) = (self.leader(from), self.leader(to));
        from != to && self.0.insert(from, to).is_none()
    }
}
