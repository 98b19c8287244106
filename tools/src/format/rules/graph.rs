//! Rows as the edges of a graph.

use super::Checked;
use crate::format::doc::Rows;
use crate::format::expr::Scope;
use crate::format::model::{Format, Repeat, Trait};
use rustc_hash::{FxHashMap, FxHashSet};

pub type Edge = (i64, i64);

/// Disjoint sets of vertices, which may have any numbers.
#[derive(Default)]
pub struct Components(FxHashMap<i64, i64>);

impl Components {
    pub fn leader(&mut self, vertex: i64) -> i64 {
        let mut leader = vertex;
        while let Some(&parent) = self.0.get(&leader) {
            // Halving the path keeps later searches short.
            let above = self.0.get(&parent).copied();
            self.0.extend(above.map(|above| (leader, above)));
            leader = above.unwrap_or(parent);
        }
        leader
    }

    /// Puts the set of `from` under the leader of `to`. Says whether they were apart.
    pub fn join(&mut self, from: i64, to: i64) -> bool {
        let (from, to) = (self.leader(from), self.leader(to));
        from != to && self.0.insert(from, to).is_none()
    }
}

pub fn edges(format: &Format, repeat: &Repeat, rows: &Rows) -> Vec<Edge> {
    format
        .endpoints(repeat)
        .map_or(Vec::new(), |[(u, _), (v, _)]| rows.column(u).zip(rows.column(v)).collect())
}

/// The first and the last vertex: the widest bounds that do not depend on the row.
pub fn vertices(format: &Format, repeat: &Repeat, scope: &Scope) -> (i64, i64) {
    let Some([(_, u), (_, v)]) = format.endpoints(repeat) else { return (0, -1) };
    let (mut low, mut high) = format.fields[u].bounds(scope);
    let second = &format.fields[v];
    if second.low.fields().all(|field| field < u) {
        low = low.min(second.low.eval(scope));
    }
    if second.high.fields().all(|field| field < u) {
        high = high.max(second.high.eval(scope));
    }
    (low, high)
}

pub fn check(format: &Format, repeat: &Repeat, rows: &Rows, scope: &Scope) -> Checked {
    if !repeat.is_graph() {
        return Ok(());
    }
    let (edges, (low, high)) = (edges(format, repeat, rows), vertices(format, repeat, scope));
    let count = high.saturating_sub(low).saturating_add(1);
    repeat.traits.iter().try_for_each(|&wanted| check_trait(wanted, &edges, count))
}

pub fn check_trait(wanted: Trait, edges: &[Edge], vertices: i64) -> Checked {
    if let Some(row) = spare_edges(wanted, edges).position(|is_spare| is_spare) {
        let fault = match wanted {
            _ if edges[row].0 == edges[row].1 => "is a loop",
            Trait::Tree => "closes a cycle",
            _ => "was there before",
        };
        return Err((row, format!("this edge {fault}")));
    }
    let joins = || spare_edges(Trait::Tree, edges).filter(|is_spare| !is_spare).count();
    match wanted {
        Trait::Tree if (edges.len() as i64) < vertices - 1 => {
            Err((0, "these edges are too few for a tree".into()))
        }
        Trait::Connected if (joins() as i64) < vertices - 1 => {
            Err((0, "the graph from here on is not connected".into()))
        }
        Trait::Acyclic if has_cycle(edges) => Err((0, "the graph from here on has a cycle".into())),
        _ => Ok(()),
    }
}

pub fn mend(format: &Format, repeat: &Repeat, rows: &mut Rows) {
    for &wanted in repeat.traits.iter().filter(|own| own.is_of_graph()) {
        let spare: Vec<bool> = spare_edges(wanted, &edges(format, repeat, rows)).collect();
        rows.retain(|row, _| !spare[row]);
    }
}

/// For each edge, whether the trait forbids it after those before it.
fn spare_edges(wanted: Trait, edges: &[Edge]) -> impl Iterator<Item = bool> {
    let (mut components, mut seen) = (Components::default(), FxHashSet::default());
    edges.iter().map(move |&(u, v)| match wanted {
        Trait::Tree => !components.join(u, v),
        Trait::Simple => u == v || !seen.insert((u.min(v), u.max(v))),
        Trait::LoopFree | Trait::Acyclic => u == v,
        _ => false,
    })
}

/// Kahn's method, on directed edges.
fn has_cycle(edges: &[Edge]) -> bool {
    let mut sorted = edges.to_vec();
    sorted.sort_unstable();
    let mut incoming: FxHashMap<i64, usize> = FxHashMap::default();
    edges.iter().for_each(|&(_, v)| *incoming.entry(v).or_default() += 1);
    let mut free: Vec<i64> =
        sorted.iter().map(|edge| edge.0).filter(|u| !incoming.contains_key(u)).collect();
    free.dedup();
    while let Some(u) = free.pop() {
        for &(_, v) in sorted[sorted.partition_point(|edge| edge.0 < u)..]
            .iter()
            .take_while(|edge| edge.0 == u)
        {
            let left = incoming.entry(v).or_default();
            *left -= 1;
            free.extend((*left == 0).then_some(v));
        }
    }
    incoming.values().any(|&left| left > 0)
}
