//! Trees and graphs: random ones, paths, stars, caterpillars, heaps and cliques.

use super::recipe::Shape;
use crate::format::expr::Scope;
use crate::format::model::{Field, Format, Repeat};
use crate::format::rule::Hints;
use crate::format::rules::graph::Edge;
use crate::format::texts::Random;
use rand::seq::{index, IndexedRandom, SliceRandom};
use rand::RngExt;
use rustc_hash::FxHashSet;

/// Edges are drawn on vertices from 0, and lead from a lower one to a higher one.
type Pair = (usize, usize);

#[derive(Clone, Copy, PartialEq, Eq)]
enum TreeShape {
    Path,
    Star,
    Heap,
    Caterpillar,
    Deep,
    Random,
}

/// Up to `count` edges: fewer if the graph has no room for more.
pub fn edges(
    format: &Format,
    repeat: &Repeat,
    scope: &Scope,
    count: usize,
    shape: Option<Shape>,
    rng: &mut Random,
) -> Vec<Edge> {
    let (hints, (first, last)) = (repeat.hints(), format.vertices(repeat, scope));
    let Some([(_, u), (_, v)]) = format.endpoints(repeat) else { return Vec::new() };
    let (from, to) = (&format.fields[u], &format.fields[v]);
    let vertices = usize::try_from(last.saturating_sub(first).saturating_add(1)).unwrap_or(0);
    // Few edges touch only some of many vertices.
    let size = vertices.min(4 * count + 4);
    let tree_shape = tree_shape(shape, rng);
    let mut pairs: Vec<Pair> = Vec::new();
    let is_clique = shape == Some(Shape::FewValues) && !hints.is_forest;
    let has_tree = match shape {
        _ if hints.is_connected => true,
        None | Some(Shape::Random) => rng.random(),
        Some(_) => !is_clique,
    };
    if has_tree {
        pairs = tree(size.min(count + 1), tree_shape, rng);
    }
    if is_clique {
        add_clique(&mut pairs, size, count);
    }
    if !hints.is_tree {
        add_edges(&mut pairs, size, count, &hints, rng);
    }

    let has_one_parent = |field: &Field| {
        let hints = Hints::of(&field.rules);
        hints.is_distinct || hints.is_ordered
    };
    let (rises, falls) = (to.low.uses(u), to.high.uses(u));
    let is_rooted = has_one_parent(from) || has_one_parent(to) || (from.low != to.low && !rises);
    let mut labels = spread_labels(first, vertices, size, rng);
    if !is_rooted && shape.is_none_or(|shape| shape == Shape::Random) && rng.random_bool(0.7) {
        labels.shuffle(rng);
        pairs.shuffle(rng);
    }
    let orient = |(a, b): Pair| {
        let (a, b) = (labels[a], labels[b]);
        let is_turned = match (rises, falls) {
            (true, _) => a > b,
            (_, true) => a < b,
            _ if is_rooted || hints.is_directed => has_one_parent(from) && !has_one_parent(to),
            _ => tree_shape != TreeShape::Path && rng.random(),
        };
        if is_turned {
            (b, a)
        } else {
            (a, b)
        }
    };
    pairs.into_iter().map(orient).collect()
}

/// `size` of the vertices, in order, with the first and the last among them.
fn spread_labels(first: i64, vertices: usize, size: usize, rng: &mut Random) -> Vec<i64> {
    let mut offsets: Vec<usize> = (0..size).collect();
    if size < vertices {
        offsets = index::sample(rng, vertices, size).into_vec();
        offsets.sort_unstable();
        (offsets[0], offsets[size - 1]) = (0, vertices - 1);
    }
    offsets.into_iter().map(|offset| first.saturating_add_unsigned(offset as u64)).collect()
}

fn tree_shape(shape: Option<Shape>, rng: &mut Random) -> TreeShape {
    use TreeShape::{Caterpillar, Deep, Heap, Path, Random, Star};
    match shape {
        Some(Shape::Greatest | Shape::Spanning | Shape::Rising) => Path,
        Some(Shape::Star | Shape::Least) => Star,
        Some(Shape::Caterpillar) => Caterpillar,
        Some(Shape::PowersOfTwo) => Heap,
        Some(Shape::Random) => Random,
        _ => *[Path, Star, Heap, Caterpillar, Deep, Random, Random, Random]
            .choose(rng)
            .expect("not empty"),
    }
}

/// Each vertex after the first, with its parent before it.
fn tree(size: usize, shape: TreeShape, rng: &mut Random) -> Vec<Pair> {
    let spine = size.div_ceil(2);
    let parent = |child: usize| match shape {
        TreeShape::Path => child - 1,
        TreeShape::Star => 0,
        TreeShape::Heap => (child - 1) / 2,
        TreeShape::Caterpillar if child < spine => child - 1,
        TreeShape::Caterpillar => child - spine,
        TreeShape::Deep => rng.random_range(child.saturating_sub(3)..child),
        TreeShape::Random => rng.random_range(0..child),
    };
    (1..size).map(parent).zip(1..).collect()
}

/// Crowds the edges that are left on the first vertices, which gives the most triangles and short cycles.
fn add_clique(pairs: &mut Vec<Pair>, size: usize, count: usize) {
    let taken: FxHashSet<Pair> = pairs.iter().copied().collect();
    let clique = (1..size).flat_map(|b| (0..b).map(move |a| (a, b)));
    pairs.extend(clique.filter(|pair| !taken.contains(pair)).take(count - pairs.len()));
}

fn add_edges(pairs: &mut Vec<Pair>, size: usize, count: usize, hints: &Hints, rng: &mut Random) {
    let gap = usize::from(hints.has_no_loops);
    if size <= gap {
        return;
    }
    let mut seen: FxHashSet<Pair> = pairs.iter().copied().collect();
    // Drawing at random would take long to find the last pairs of a dense graph.
    let is_dense = hints.is_distinct && size * (size - 1) / 2 <= 4 * count;
    let mut unused: Vec<Pair> = Vec::new();
    if is_dense {
        unused.extend((gap..size).flat_map(|b| (0..=b - gap).map(move |a| (a, b))));
        unused.shuffle(rng);
    }
    while pairs.len() < count {
        let pair = if is_dense {
            let Some(pair) = unused.pop() else { return };
            pair
        } else {
            let a = rng.random_range(0..size);
            let b = (a + rng.random_range(gap..size)) % size;
            (a.min(b), a.max(b))
        };
        if !hints.is_distinct || seen.insert(pair) {
            pairs.push(pair);
        }
    }
}
