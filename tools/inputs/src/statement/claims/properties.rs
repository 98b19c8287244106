//! What is said of a subject, as constraints: a bound, a rule, a length, or the values that it may have.

use super::subjects::Subject;
use super::Reader;
use crate::format::constraint::{Constraint, Owner};
use crate::format::expr::{Comparison, Expr, FieldId, Op, Summary};
use crate::format::rule::{self, RowShape};
use crate::format::rules::{
    graph::has_edges, multiple::MultipleOf, outside::NotIn, parents::Parents, unequal::Unequal,
};
use crate::format::{Field, Format, Kind, Rule};
use crate::statement::binder::{Binder, Understood};
use crate::statement::formula::Term;
use crate::statement::grammar::{Node, Sense};
use crate::statement::outline::Form;
use crate::statement::prose::form_of;
use crate::statement::token::has;

/// With one of these, things are said to differ in where they are, whatever else their rows hold.
const PLACES: &str = "position/positions/point/points/location/locations/place/places/coordinate/\
    coordinates/cell/cells/square/spot";

/// `None` unless each is understood.
pub fn all(each: impl IntoIterator<Item = Understood>) -> Understood {
    Some(each.into_iter().collect::<Option<Vec<Vec<Constraint>>>>()?.concat())
}

impl Reader<'_> {
    /// Those among the node's parts.
    pub(super) fn properties(&mut self, subject: &Subject, node: &Node) -> Understood {
        let has_digits = self.take_digits(subject, node).is_some();
        let is_taken = |part: &Node| {
            has_digits
                && matches!(
                    part.sense,
                    Sense::Compare(Comparison::AtLeast | Comparison::AtMost, None)
                )
        };
        let is_absolute = node.part(Sense::Absolute).is_some_and(|own| own.parts.is_empty());
        let subject = if is_absolute { &subject.measured(Term::Bars) } else { subject };
        let each: Vec<Understood> = node
            .parts
            .iter()
            .filter(|part| !is_taken(part))
            .map(|part| self.property(subject, part))
            .collect();
        all(each)
    }

    fn property(&mut self, subject: &Subject, node: &Node) -> Understood {
        match &node.sense {
            Sense::Compare(sign, _) => self.compared(subject, *sign, node),
            Sense::Not => match &node.parts[..] {
                [inner] if let Sense::Compare(sign, _) = inner.sense => {
                    self.compared(subject, sign.negated(), inner)
                }
                _ => None,
            },
            Sense::Absolute => self.properties(&subject.measured(Term::Bars), node),
            Sense::Length => self.length(subject, node),
            // No format can say this of the texts of some rows.
            Sense::SameLength => match &subject.measured(Term::Bars).terms[..] {
                [first, second] if subject.fields.iter().all(|&id| !self.binder.is_in_rows(id)) => {
                    self.binder.compare(second, Comparison::Equal, first)
                }
                _ => None,
            },
            Sense::Is(end) if node.has(Sense::Member) => self.at_an_end(subject, &end[0], node),
            Sense::Is(rules) => {
                let readings: Vec<Understood> =
                    rules.iter().map(|rule| self.rule(subject, rule, node)).collect();
                let is_kept =
                    |own: &&Understood| own.as_ref().is_some_and(|own| self.breaker(own).is_none());
                readings.iter().find(is_kept).or(readings.last())?.clone()
            }
            Sense::Among | Sense::Class(_) | Sense::Digit => self.among(subject, node),
            Sense::Some | Sense::Once => self.existence(subject, node),
            Sense::Chain(chain) => self.chain(chain),
            Sense::Unknown => None,
            _ if let Some(form) = form_of(node) => {
                self.reading.forms.extend(subject.fields.iter().map(|&id| (id, form)));
                let is_known = |term: &Term| {
                    term.vars().iter().all(|var| !self.binder.fields_of(var).is_empty())
                };
                if subject.terms.iter().all(is_known) {
                    self.properties(subject, node)
                } else {
                    None
                }
            }
            _ => Some(Vec::new()),
        }
    }

    fn compared(&mut self, subject: &Subject, sign: Comparison, node: &Node) -> Understood {
        let (bound, is_adjective) = match node.sense {
            Sense::Compare(_, Some(number)) => (Term::Number(number), true),
            _ if let Some(measure) = node.part(Sense::Subject) => {
                let [term] = <[Term; 1]>::try_from(self.subject(measure)?.terms).ok()?;
                (term, false)
            }
            _ => (self.expanded(node.terms().next()?), false),
        };
        let each = subject.terms.iter().map(|term| self.binder.compare(term, sign, &bound));
        let mut constraints = all(each).filter(|_| !subject.terms.is_empty())?;
        // A formula wins over an adjective: in "positive integers n and k (0 ≤ k)", k may be 0.
        constraints.retain(|own| !is_adjective || !self.is_overruled(own));
        Some(constraints)
    }

    fn is_overruled(&self, constraint: &Constraint) -> bool {
        let Constraint::AtLeast(id, Expr::Number(1)) = *constraint else { return false };
        let allows_zero = |own: &&Node| {
            matches!(&own.sense, Sense::Chain(chain)
                if self.chain(chain).is_some_and(|own| own.contains(&Constraint::AtLeast(id, Expr::Number(0)))))
        };
        self.sentence.meaning.all().iter().any(allows_zero)
    }

    /// Of a text it counts letters, of a list its items, and of a number its digits.
    fn length(&mut self, subject: &Subject, node: &Node) -> Understood {
        let exact =
            node.part(Sense::Compare(Comparison::Equal, None)).and_then(|own| own.terms().next());
        if let (Some(Term::Var(name)), &[id]) = (exact, &subject.fields[..])
            && self.bounded.fields[id].is_text()
            && self.binder.exprs(&Term::Var(name.clone()), None).is_none()
        {
            // The first text of this length defines it, and a later one must agree.
            let (len, own) = (Term::Var(name.clone()), Term::Bars(Binder::name_for(id).into()));
            let defined = self.expanded(&len);
            if defined == len {
                self.reading.definitions.push((name.clone(), own));
            } else if defined != own {
                return self.binder.compare(&own, Comparison::Equal, &defined);
            }
            return Some(Vec::new());
        }
        let mut each: Vec<Understood> = Vec::new();
        for &id in &subject.fields {
            let count = self.binder.count_around(id).cloned();
            let stated = exact.and_then(|len| self.binder.exprs(len, Some(id))?.pop());
            let slot = &self.layout.slots[id];
            if slot.form == Form::Integer
                && slot.list.is_none()
                && !matches!(stated, Some(Expr::Number(..=18)))
            {
                self.reading.long_numbers.push(id);
            }
            each.push(match (&self.bounded.fields[id].kind, stated) {
                (Kind::Text(_) | Kind::Line(_), _)
                    if self.layout.slots[id].len.as_ref() != exact || exact.is_none() =>
                {
                    self.properties(&Subject::of(vec![id]).measured(Term::Bars), node)
                }
                (Kind::Text(_) | Kind::Line(_), _) => Some(Vec::new()),
                (_, Some(stated)) if count.as_ref() == Some(&stated) => Some(Vec::new()),
                (_, None) if let (Some(_), Some(Expr::Field(count))) = (&slot.list, count) => {
                    self.properties(&Subject::of(vec![count]), node)
                }
                (Kind::Integer, Some(Expr::Number(digits @ 1..=18))) => {
                    let least = 10i64.pow(digits as u32 - 1);
                    Some(vec![
                        Constraint::AtLeast(id, Expr::Number(least)),
                        Constraint::AtMost(id, Expr::Number(10 * least - 1)),
                    ])
                }
                _ => None,
            });
        }
        all(each).filter(|_| !subject.fields.is_empty())
    }

    fn rule(&self, subject: &Subject, name: &str, node: &Node) -> Understood {
        let on_field = |id: FieldId| {
            let rule = Format::read_rule(name, self.bounded.subject_of_field(id))?;
            let has_rows = rule.reach() != rule::Reach::Rows || self.binder.is_in_rows(id);
            has_rows.then_some(Constraint::Rule(Owner::Field(id), rule))
        };
        let suited: Vec<Constraint> =
            subject.fields.iter().filter_map(|&id| on_field(id)).collect();
        let are_letters = matches!(subject.fields[..], [id] if self.bounded.fields[id].is_text())
            && has(
                &self.sentence.tokens[..node.span.start],
                "all/the characters/letters/symbols/digits",
            );
        match name {
            "tree" | "connected" => self
                .of_the_graph(name)
                .or_else(|| self.parents_among(&subject.fields))
                .or_else(|| self.parents_among(&self.fields_where(|_| true))),
            "forest" | "simple" | "acyclic" | "loop-free" | "distinct rows" => {
                self.of_the_graph(name)
            }
            "even" | "odd" if let [Term::Bars(text)] = &subject.terms[..] => {
                let text = Subject::of(self.binder.fields_of(text.vars().first()?));
                self.rule(&text, &format!("{name} length"), node)
            }
            "multiple of" => self.multiples(subject, node.terms().next()?),
            "even" if subject.fields.is_empty() => self.multiples(subject, &Term::Number(2)),
            _ if subject.fields.is_empty() => None,
            "distinct"
                if subject.is_tuple && has(&self.sentence.tokens[node.span.clone()], PLACES) =>
            {
                self.distinct(&self.place_of(subject)?)
            }
            "distinct" if let Some(aspect) = node.part(Sense::Described) => {
                self.distinct(&self.aspect_of(subject, aspect)?)
            }
            "distinct" if are_letters => self.rule(subject, "distinct letters", node),
            "distinct" => self.distinct(subject),
            "permutation" => all(subject.fields.iter().map(|&id| self.permutation(id))),
            // A number has no leading zeros anyway.
            "numeral" | "positive numeral" => Some(suited),
            // Of several columns, only one can be meant, and the words do not say which.
            _ if suited.len() > 1
                && (!subject.is_named || subject.is_tuple)
                && matches!(suited[0], Constraint::Rule(_, Rule::Order(_)))
                && self.binder.places[subject.fields[0]]
                    == self.binder.places[subject.fields[1]] =>
            {
                None
            }
            _ => Some(suited).filter(|own| !own.is_empty()),
        }
    }

    fn multiples(&self, subject: &Subject, step: &Term) -> Understood {
        let by_rule = |&id: &FieldId| match (step, &self.bounded.fields[id].kind) {
            (&Term::Number(step @ 1..), Kind::Integer) => {
                Some(vec![Constraint::Rule(Owner::Field(id), MultipleOf(step).into())])
            }
            _ => None,
        };
        let by_division = |term: &Term| {
            let with_step = |term: Term, op: Op| Term::Binary(op, term.into(), step.clone().into());
            self.binder.compare(
                &with_step(with_step(term.clone(), Op::Div), Op::Mul),
                Comparison::Equal,
                term,
            )
        };
        all(subject.fields.iter().map(by_rule))
            .filter(|own| !own.is_empty())
            .or_else(|| all(subject.terms.iter().map(by_division)))
    }

    fn distinct(&self, subject: &Subject) -> Understood {
        let (fields, places) = (&subject.fields, self.binder.places);
        let columns: Vec<FieldId> =
            fields.iter().copied().filter(|&id| self.binder.is_in_rows(id)).collect();
        let pairs = || {
            (0..fields.len())
                .flat_map(|later| (0..later).map(move |at| (fields[at], fields[later])))
        };
        let is_one_row =
            fields.len() > 1 && fields.iter().all(|&id| places[id] == places[fields[0]]);
        let says_all = self.sentence.tokens.iter().any(|own| own.is_any("all pairwise"));
        // The rule holds within each row of a table, and a later sentence may mean all of the table.
        let is_a_table = |&id: &FieldId| {
            let is_of_cases =
                |&&own: &&usize| self.bounded.cases().is_some_and(|cases| cases.id == own);
            let depth = places[id].repeats.iter().filter(|own| !is_of_cases(own)).count();
            depth > 1 && self.layout.slots[id].sentence != self.index
        };
        if columns.iter().any(is_a_table) && !has(&self.sentence.tokens, "each/every/one/same") {
            return None;
        }
        if subject.is_tuple && columns.len() > 1 && is_one_row {
            return self.as_simple(subject).or_else(|| self.binder.distinct_rows(&columns));
        }
        if subject.is_tuple && columns.is_empty() {
            return self.distinct_points(fields);
        }
        if columns.is_empty() || (is_one_row && !says_all) {
            let differ = |(a, b): (FieldId, FieldId)| {
                self.binder.compare(&Binder::name_for(b), Comparison::Unequal, &Binder::name_for(a))
            };
            return all(pairs().map(differ)).filter(|_| fields.len() > 1);
        }
        let apart = |(a, b): (FieldId, FieldId)| {
            let are_alike = [a, b]
                .iter()
                .all(|id| self.bounded.fields[*id].kind == Kind::Integer && columns.contains(id))
                && places[a].repeats.len() == places[b].repeats.len();
            are_alike.then(|| {
                vec![Constraint::Rule(
                    Owner::Field(b),
                    NotIn(Expr::Column(Summary::Item, a)).into(),
                )]
            })
        };
        let each = columns
            .iter()
            .map(|&id| Some(vec![Constraint::Rule(Owner::Field(id), Rule::Distinct)]));
        all(each.chain(pairs().map(apart)))
    }

    /// After "no two chords coincide", `1 2` and `2 1` may be one chord, so the rows are taken as a simple graph.
    fn as_simple(&self, ends: &Subject) -> Understood {
        let (&[first, second], false) = (&ends.fields[..], ends.is_named) else { return None };
        let differ = Constraint::Rule(Owner::Field(second), Unequal(Expr::Field(first)).into());
        let simple = self.of_the_graph("simple").filter(|_| self.known.contains(&differ))?;
        let rows = Owner::Rows(*self.binder.places[first].repeats.last()?);
        let is_of_these = simple.first().is_some_and(|own| own.owner() == rows);
        (is_of_these && self.breaker(&simple).is_none()).then_some(simple)
    }

    /// A few points, each with names of its own, as `x1 y1 x2 y2`.
    fn distinct_points(&self, fields: &[FieldId]) -> Understood {
        let is_on =
            |id: FieldId, axis: char| self.bounded.fields[id].name.to_lowercase().starts_with(axis);
        let as_point = |pair: &[FieldId]| match *pair {
            [x, y] if is_on(x, 'x') && is_on(y, 'y') => {
                Some(Term::Tuple(Subject::of(vec![x, y]).terms))
            }
            _ => None,
        };
        let points: Vec<Term> = fields.chunks(2).map(as_point).collect::<Option<_>>()?;
        let mut each: Vec<Understood> = Vec::new();
        for (later, point) in points.iter().enumerate() {
            let differs = |other: &Term| self.binder.compare(point, Comparison::Unequal, other);
            each.extend(points[..later].iter().map(differs));
        }
        all(each).filter(|_| points.len() > 1)
    }

    fn permutation(&self, id: FieldId) -> Understood {
        let count = self.binder.count_around(id)?;
        let from = |first: i64| {
            let bounds = [
                Constraint::AtLeast(id, Expr::Number(first)),
                Constraint::AtMost(id, count.clone().plus(first - 1)),
            ];
            [&bounds[..], &[Constraint::Rule(Owner::Field(id), Rule::Permutation)]].concat()
        };
        let first = i64::from(self.breaker(&from(1)).is_none() || self.breaker(&from(0)).is_some());
        (self.bounded.fields[id].kind == Kind::Integer).then(|| from(first))
    }

    /// The one of the fields that can list a parent for each vertex, with that rule.
    pub(super) fn parents_among(&self, fields: &[FieldId]) -> Understood {
        let as_parents = |&id: &FieldId| {
            let (Field { kind, high, .. }, count) =
                (&self.bounded.fields[id], self.binder.count_around(id)?);
            let has_root = count == high;
            let rule = vec![Constraint::Rule(Owner::Field(id), Parents { has_root }.into())];
            let rows = self.bounded.repeats()[*self.binder.places[id].repeats.last()?];
            let is_suited = *kind == Kind::Integer
                && !has_edges(&self.bounded.subject_of_rows(rows))
                && (has_root || *count == high.clone().plus(-1));
            Some(rule).filter(|own| is_suited && self.breaker(own).is_none())
        };
        let [only] =
            <[Vec<Constraint>; 1]>::try_from(Vec::from_iter(fields.iter().filter_map(as_parents)))
                .ok()?;
        Some(only)
    }

    /// The graph is the first rows that can be edges, and any others that have as many as a tree.
    fn of_the_graph(&self, name: &str) -> Understood {
        // A tree's edges are drawn in either direction, which is wrong if each must lead away from the root.
        let mut glosses = self.notes.iter().flat_map(|notes| &notes.gloss);
        let has_direction = glosses.any(|word| ["directed", "child"].contains(&&**word));
        let mut constraints: Vec<Constraint> = Vec::new();
        for repeat in self.bounded.repeats() {
            let subject = self.bounded.subject_of_rows(repeat);
            if let rule::Subject::Rows { shape: RowShape::Edges { has_tree_count } } = subject
                && (has_tree_count || (constraints.is_empty() && name != "tree"))
                && self.bounded.cases().is_none_or(|cases| cases.id != repeat.id)
            {
                if name == "tree" && has_direction {
                    return None;
                }
                let rule = Format::read_rule(name.trim_end_matches(" rows"), subject)?;
                constraints.push(Constraint::Rule(Owner::Rows(repeat.id), rule));
            }
        }
        Some(constraints).filter(|own| !own.is_empty() || self.has_parents())
    }

    /// Whether a column lists the parents in a tree, which is connected, simple and acyclic. Parents that
    /// come before their children need no rule for that.
    fn has_parents(&self) -> bool {
        let is_earlier = |own: &Field| own.low.constant().is_some() && own.high.has_index();
        let is_the_rule = |own: &Constraint| matches!(own, Constraint::Rule(_, Rule::Parents(_)));
        self.bounded.fields.iter().any(is_earlier) || self.known.iter().any(is_the_rule)
    }
}
