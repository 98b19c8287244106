//! Trees and graphs: random ones, paths, stars, caterpillars, heaps and cliques.

use crate::format::expr::Scope;
use crate::format::model::{Format, Repeat, Rule, Trait};
use crate::format::rules::graph::{vertices, Edge};
use crate::format::texts::Random;
use rand::seq::SliceRandom;
use rand::RngExt;
use rustc_hash::FxHashSet;

/// Up to `count` edges: fewer if the graph has no room for more.
pub fn edges(
    format: &Format,
    repeat: &Repeat,
    scope: &Scope,
    count: usize,
    rng: &mut Random,
) -> Vec<Edge> {
    let (first, last) = vertices(format, repeat, scope);
    let Some([(_, u), (_, v)]) = format.endpoints(repeat) else { return Vec::new() };
    let (from, to) = (&format.fields[u], &format.fields[v]);
    // Edges are drawn on vertices from 0, and lead from a lower one to a higher one.
    let size = usize::try_from(last.saturating_sub(first).saturating_add(1))
        .unwrap_or(0)
        .min(4 * count + 4);
    let must_connect = repeat.has(Trait::Tree) || repeat.has(Trait::Connected);
    let mut edges: Vec<(usize, usize)> =
        if must_connect || rng.random() { tree(size.min(count + 1), rng) } else { Vec::new() };
    if !repeat.has(Trait::Tree) {
        add_edges(
            &mut edges,
            size,
            count,
            repeat.has(Trait::Simple) || repeat.has(Trait::Distinct),
            rng,
        );
    }

    let (rises, falls) = (to.low.fields().any(|id| id == u), to.high.fields().any(|id| id == u));
    let has_one_parent = |rules: &[Rule]| {
        rules
            .iter()
            .any(|rule| matches!(rule, Rule::Distinct | Rule::Permutation | Rule::Order { .. }))
    };
    let is_rooted =
        has_one_parent(&from.rules) || has_one_parent(&to.rules) || (from.low != to.low && !rises);
    let mut labels: Vec<i64> = (first..).take(size).collect();
    if !is_rooted && rng.random_bool(0.7) {
        labels.shuffle(rng);
        edges.shuffle(rng);
    }
    let keeps_direction = is_rooted || repeat.has(Trait::Acyclic);
    let orient = |(a, b): (usize, usize)| {
        let (a, b) = (labels[a], labels[b]);
        let is_turned = match (rises, falls) {
            (true, _) => a > b,
            (_, true) => a < b,
            _ if keeps_direction => has_one_parent(&from.rules) && !has_one_parent(&to.rules),
            _ => rng.random(),
        };
        if is_turned {
            (b, a)
        } else {
            (a, b)
        }
    };
    edges.into_iter().map(orient).collect()
}

/// Each vertex after the first, with its parent before it.
fn tree(size: usize, rng: &mut Random) -> Vec<(usize, usize)> {
    let (shape, spine) = (rng.random_range(0..8), size.div_ceil(2));
    let parent = |child: usize| match shape {
        0 => child - 1,
        1 => 0,
        2 => (child - 1) / 2,
        3 if child < spine => child - 1,
        3 => rng.random_range(0..spine.min(child)),
        4 => rng.random_range(child.saturating_sub(3)..child),
        _ => rng.random_range(0..child),
    };
    (1..size).map(parent).zip(1..).collect()
}

fn add_edges(
    edges: &mut Vec<(usize, usize)>,
    size: usize,
    count: usize,
    is_simple: bool,
    rng: &mut Random,
) {
    let mut seen: FxHashSet<(usize, usize)> = edges.iter().copied().collect();
    let mut candidates: Box<dyn Iterator<Item = (usize, usize)>> = if size < 2 {
        return;
    } else if is_simple && size * (size - 1) / 2 <= 4 * count {
        let mut all: Vec<(usize, usize)> =
            (0..size).flat_map(|b| (0..b).map(move |a| (a, b))).collect();
        all.shuffle(rng);
        Box::new(all.into_iter())
    } else {
        Box::new(std::iter::repeat_with(|| {
            let (a, step) = (rng.random_range(0..size), rng.random_range(1..size));
            let b = (a + step) % size;
            (a.min(b), a.max(b))
        }))
    };
    while edges.len() < count
        && let Some(edge) = candidates.next()
    {
        edges.extend((!is_simple || seen.insert(edge)).then_some(edge));
    }
}
