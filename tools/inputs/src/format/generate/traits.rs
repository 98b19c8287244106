//! What the generator works out once about each field.

use super::numbers::Role;
use crate::format::bisect;
use crate::format::expr::{Expr, FieldId, Op, Scope};
use crate::format::model::{Field, Format, Place};

pub struct FieldTraits {
    pub is_size: bool,
    /// Whether it is one side of an area that has a limit, as in `n*m <= 1e6`.
    pub is_factor: bool,
    pub role: Role,
    /// A lower bound that a rule needs, as connected edges need to be one fewer than the vertices.
    pub needed_low: Option<Expr>,
    /// The later fields of its block whose bounds follow from it.
    dependents: Vec<FieldId>,
}

pub fn of_fields(format: &Format) -> Vec<FieldTraits> {
    let (sizes, places) = (format.sizes(), format.places());
    let cases = format.cases().map(|repeat| repeat.id);
    let of_field = |id: FieldId| FieldTraits {
        is_size: sizes[id],
        is_factor: sizes[id]
            && format.fields[id + 1..].iter().any(|later| shares_a_limit(later, id)),
        role: if places[id].repeats.iter().all(|&repeat| Some(repeat) == cases) {
            Role::Parameter
        } else {
            role_in_row(format, id, &places, &sizes)
        },
        needed_low: None,
        dependents: dependents(format, id, &places),
    };
    let mut traits: Vec<FieldTraits> = (0..sizes.len()).map(of_field).collect();
    for repeat in format.repeats().into_iter().filter(|repeat| repeat.hints().is_connected) {
        if let (Some(&Expr::Field(edges)), Some([(_, u), _])) =
            (repeat.exact_count(), format.endpoints(repeat))
            && let Some(vertices) =
                format.fields[u].high.fields().find(|&vertices| vertices < edges)
        {
            traits[edges].needed_low = Some(Expr::Field(vertices).plus(-1));
        }
    }
    traits
}

fn shares_a_limit(later: &Field, id: FieldId) -> bool {
    let divides = |bound: &&Expr| matches!(bound, Expr::Binary(Op::Div, _, by) if by.uses(id));
    later.high.operands(Op::Min).iter().any(divides)
        || later.sums.iter().any(|(term, _)| term.uses(id))
}

fn role_in_row(format: &Format, id: FieldId, places: &[Place], sizes: &[bool]) -> Role {
    let is_index = |id: FieldId| format.fields[id].high.fields().any(|bound| sizes[bound]);
    let is_beside = |other: FieldId| places.get(other) == Some(&places[id]);
    let are_a_range = |start: FieldId, end: FieldId| {
        is_beside(start)
            && is_beside(end)
            && (format.fields[end].low.uses(start) || (is_index(start) && is_index(end)))
    };
    if format.fields[id].high.has_leaf(&mut |leaf| *leaf == Expr::Index) {
        Role::Parent
    } else if id > 0 && are_a_range(id - 1, id) {
        Role::End
    } else if are_a_range(id, id + 1) {
        Role::Start
    } else {
        Role::Other
    }
}

fn dependents(format: &Format, id: FieldId, places: &[Place]) -> Vec<FieldId> {
    let mut found: Vec<FieldId> = Vec::new();
    for (later, field) in format.fields.iter().enumerate().skip(id + 1) {
        let used: Vec<FieldId> = field.low.fields().chain(field.high.fields()).collect();
        let is_tied = |other: &FieldId| *other == id || found.contains(other);
        let has_columns = [&field.low, &field.high]
            .iter()
            .any(|bound| bound.has_leaf(&mut |leaf| matches!(leaf, Expr::Column(..))));
        if places[later] == places[id]
            && !has_columns
            && used.iter().any(is_tied)
            && used.iter().all(|other| *other < id || is_tied(other))
        {
            found.push(later);
        }
    }
    found
}

impl FieldTraits {
    /// The value nearest to `wanted` that leaves its dependents a value each: in `l: 1..n  r: l+1..n`,
    /// that is `n-1` for `n`. `trial` is scratch.
    pub fn leaving_room(
        &self,
        format: &Format,
        id: FieldId,
        wanted: i64,
        (low, high): (i64, i64),
        scope: &Scope,
        trial: &mut Scope,
    ) -> i64 {
        if self.dependents.is_empty() {
            return wanted;
        }
        trial.values.clone_from(&scope.values);
        trial.index = scope.index;
        let mut leaves_room = |value: i64| {
            trial.values[id] = value;
            [false, true].into_iter().any(|takes_high| {
                self.dependents.iter().all(|&later| {
                    let (low, high) = format.fields[later].bounds(trial);
                    trial.values[later] = if takes_high { high } else { low };
                    low <= high
                })
            })
        };
        if leaves_room(wanted) {
            return wanted;
        }
        let near_the_ends =
            (0..4).flat_map(|step| [low.saturating_add(step), high.saturating_sub(step)]);
        let mut anchors = near_the_ends.filter(|anchor| (low..=high).contains(anchor));
        match anchors.find(|&anchor| leaves_room(anchor)) {
            Some(roomy) => bisect::boundary(roomy, wanted, leaves_room),
            None => wanted,
        }
    }
}
