//! The fields that some words are about: "a_i and b_i", "they", "all the strings", "the weights".

use super::Reader;
use crate::format::constraint::Constraint;
use crate::format::expr::{Expr, FieldId, Op};
use crate::statement::binder::{Binder, Understood};
use crate::statement::formula::Term;
use crate::statement::grammar::{Node, Sense};
use crate::statement::outline::Form;
use crate::statement::token::Var;

#[derive(Clone, Default)]
pub struct Subject {
    /// What a comparison is about, and what a rule is about. `a_1` and `n+m` are terms alone.
    pub terms: Vec<Term>,
    pub fields: Vec<FieldId>,
    /// Whether the fields of a row are one thing together, as those of a point are.
    pub is_tuple: bool,
    /// Whether the page gives the name of each field.
    pub is_named: bool,
}

impl Subject {
    pub fn of(fields: Vec<FieldId>) -> Subject {
        Subject {
            terms: fields.iter().map(|&id| Binder::name_for(id)).collect(),
            fields,
            ..Subject::default()
        }
    }

    pub fn measured(&self, measure: impl Fn(Box<Term>) -> Term) -> Subject {
        Subject {
            terms: self.terms.iter().map(|term| measure(term.clone().into())).collect(),
            ..Subject::default()
        }
    }
}

impl Reader<'_> {
    pub(super) fn fields_where(&self, suits: impl Fn(FieldId) -> bool) -> Vec<FieldId> {
        (0..self.notes.len()).filter(|&id| suits(id)).collect()
    }

    /// The latest fields that suit, or else the last one that does.
    pub(super) fn latest_where(&self, suits: impl Fn(FieldId) -> bool) -> Vec<FieldId> {
        let latest = self.fields_where(|id| self.latest.contains(&id) && suits(id));
        let earlier =
            self.fields_where(|id| suits(id) && self.layout.slots[id].sentence <= self.index);
        let last_sentence = earlier.last().map(|&id| self.layout.slots[id].sentence);
        let is_last = |id: &FieldId| Some(self.layout.slots[*id].sentence) == last_sentence;
        if latest.is_empty() {
            earlier.into_iter().filter(is_last).collect()
        } else {
            latest
        }
    }

    pub(super) fn named(&self, node: &Node) -> Option<Subject> {
        let mut subject = Subject { is_named: true, ..Subject::default() };
        let mut has_all_fields = true;
        for part in &node.parts {
            let term = match &part.sense {
                Sense::Term(Term::Tuple(items))
                    if let [Term::Var(first), .., Term::Ellipsis, _] = &items[..] =>
                {
                    Term::Var(Var::plain(&first.base))
                }
                Sense::Term(term) => self.expanded(term),
                Sense::Run(run) => Term::Var(Var::plain(&run.first.base)),
                _ => continue,
            };
            let items =
                if let Term::Tuple(items) = &term { items.clone() } else { vec![term.clone()] };
            subject.is_tuple |= items.len() > 1;
            for item in items {
                let is_whole =
                    matches!(item, Term::Var(_)) && self.binder.exprs(&item, None).is_some();
                let fields =
                    if is_whole { self.binder.fields_of(item.vars()[0]) } else { Vec::new() };
                has_all_fields &= !fields.is_empty();
                subject.fields.extend(fields);
                subject.terms.push(item);
            }
        }
        subject.fields.dedup();
        subject.fields.retain(|_| has_all_fields);
        Some(subject).filter(|own| !own.terms.is_empty())
    }

    pub(super) fn subject(&mut self, node: &Node) -> Option<Subject> {
        if let Some(named) = self.named(node) {
            self.latest.clone_from(&named.fields);
            return Some(named);
        }
        let mut whole = Subject::default();
        for part in node.parts.iter().filter(|part| part.sense != Sense::Overall) {
            let more = self.referent(part)?;
            whole.terms.extend(more.terms);
            whole.fields.extend(more.fields);
            whole.is_tuple |= more.is_tuple;
        }
        Some(whole).filter(|own| !own.terms.is_empty())
    }

    fn referent(&mut self, node: &Node) -> Option<Subject> {
        let (fields, binder) = (&self.bounded.fields, self.binder);
        let columns_if_any = |ids: Vec<FieldId>| {
            let columns: Vec<FieldId> =
                ids.iter().copied().filter(|&id| binder.is_in_rows(id)).collect();
            if columns.is_empty() {
                ids
            } else {
                columns
            }
        };
        let is_of_all = self.sentence.tokens[node.span.clone()]
            .iter()
            .any(|own| own.is_any("all both they strings words their lines"));
        Some(Subject::of(match node.sense {
            Sense::Latest
                if is_of_all
                    && matches!(self.latest[..], [id] if fields[id].is_text() && !binder.is_in_rows(id)) =>
            {
                self.fields_where(|id| fields[id].is_text())
            }
            Sense::Latest => columns_if_any(self.latest.clone()),
            Sense::Everything => self.fields_where(|id| fields[id].is_number()),
            Sense::Numbers
                if is_of_all
                    && self
                        .sentence
                        .meaning
                        .all()
                        .iter()
                        .any(|own| matches!(own.sense, Sense::Compare(..))) =>
            {
                let is_open =
                    |id: FieldId| self.fills_a_gap(&Constraint::AtMost(id, Expr::Number(0)));
                let latest = columns_if_any(self.latest_where(|id| fields[id].is_number()));
                self.fields_where(|id| {
                    latest.contains(&id)
                        || (id < latest.first().copied().unwrap_or(0)
                            && fields[id].is_number()
                            && is_open(id))
                })
            }
            Sense::Numbers => columns_if_any(self.latest_where(|id| {
                fields[id].is_number() || self.layout.slots[id].form == Form::Integer
            })),
            Sense::AllTexts => self.fields_where(|id| fields[id].is_text()),
            Sense::Texts if is_of_all => self.fields_where(|id| fields[id].is_text()),
            Sense::Texts => self.latest_where(|id| fields[id].is_text()),
            Sense::Tuples => return self.tuple(self.latest_where(|id| binder.is_in_rows(id))),
            Sense::Graph => self.fields_where(|_| true),
            Sense::Described => return self.described(&self.stems(node.span.clone())),
            _ => return self.measure(node),
        }))
    }

    fn measure(&mut self, node: &Node) -> Option<Subject> {
        let of = node.part(Sense::Subject)?;
        // Whatever the only text is called, nothing else has a length, unless there is a list.
        let texts = self.fields_where(|id| {
            self.bounded.fields[id].is_text() || self.layout.slots[id].list.is_some()
        });
        let is_the_text = matches!(texts[..], [id] if self.bounded.fields[id].is_text())
            && node.sense == Sense::Length
            && of.has(Sense::Described);
        let inner = self.subject(of).or_else(|| is_the_text.then(|| Subject::of(texts)))?;
        let is_a_length = |&id: &FieldId| self.notes[id].gloss.iter().any(|word| word == "length");
        let are_texts = inner.fields.iter().any(|&id| self.bounded.fields[id].is_text());
        match node.sense {
            Sense::Length if are_texts => Some(inner.measured(Term::Bars)),
            Sense::Length if let [id] = inner.fields[..] => match self.binder.count_around(id) {
                Some(_) if is_a_length(&id) => Some(inner),
                Some(&Expr::Field(count)) if self.layout.slots[id].list.is_some() => {
                    Some(Subject::of(vec![count]))
                }
                _ => None,
            },
            Sense::Absolute => Some(inner.measured(Term::Bars)),
            Sense::Sum => {
                let mut parts = if are_texts { inner.measured(Term::Bars) } else { inner };
                // The lengths of several texts are added up together.
                if parts.terms.iter().all(|term| matches!(term, Term::Bars(_))) {
                    let sum = parts
                        .terms
                        .drain(..)
                        .reduce(|a, b| Term::Binary(Op::Add, a.into(), b.into()));
                    parts.terms.extend(sum);
                }
                Some(parts.measured(|term| Term::Over(Op::Add, term)))
            }
            _ => None,
        }
    }

    /// The fields whose gloss has these words. The number of towns stands for the rows of the towns.
    fn described(&self, words: &[String]) -> Option<Subject> {
        let has = |id: FieldId, word: &str| self.notes[id].gloss.iter().any(|own| own == word);
        // In "the heights of the towns" the first word says what is meant, and in "the town heights" the last.
        let of = words.iter().position(|word| word == "of");
        let (head, sizes) = (words[..of.unwrap_or(words.len())].last()?, self.bounded.sizes());
        let is_place = ["point", "coordinate", "cell", "position", "location"].contains(&&**head);
        let is_count = |id: FieldId| sizes[id] && self.bounded.fields[id].is_number();
        if ["number", "amount"].contains(&&**head) {
            return Some(Subject::of(
                self.fields_where(|id| words.iter().take(3).all(|word| has(id, word))),
            ));
        }
        if ["endpoint", "end", "border"].contains(&&**head) {
            return Some(Subject::of(self.latest_where(|id| self.binder.is_in_rows(id))))
                .filter(|own| own.fields.len() == 2);
        }
        let glossed = self.fields_where(|id| !is_count(id) && has(id, head));
        let is_counted = |id: FieldId| {
            self.binder
                .count_around(id)
                .is_some_and(|count| count.fields().any(|own| has(own, head)))
        };
        let mut rows =
            self.fields_where(|id| is_counted(id) && self.layout.slots[id].sentence <= self.index);
        let latest = rows.last().map(|&id| &self.binder.places[id]);
        rows.retain(|&id| Some(&self.binder.places[id]) == latest);
        match (rows, &glossed[..]) {
            (rows, _) if !rows.is_empty() => self.tuple(rows),
            (_, [_]) => Some(Subject::of(glossed)),
            (_, [.., last])
                if glossed.iter().all(|&id| self.notes[id].gloss.first() == Some(head))
                    && !is_place
                    && self.binder.is_in_rows(*last) =>
            {
                Some(Subject::of(glossed))
            }
            (_, []) if is_place => self.tuple(self.fields_where(|id| self.is_coordinate(id))),
            _ if is_place
                || glossed.iter().all(|&id| self.notes[id].gloss.last() == Some(head)) =>
            {
                self.tuple(glossed)
            }
            // A gloss that they share, such as "the name and the age", does not tell them apart.
            _ => None,
        }
    }

    fn is_coordinate(&self, id: FieldId) -> bool {
        self.bounded.fields[id].name.starts_with(['x', 'y', 'z', 'X', 'Y', 'Z'])
    }

    /// Of the fields of a row, those that say where it is: in "x and h, the position and the height", only x.
    pub(super) fn place_of(&self, row: &Subject) -> Option<Subject> {
        let is_placing = |&id: &FieldId| {
            let says_where = |word: &String| {
                ["coordinate", "position", "location", "row", "column"].contains(&&**word)
            };
            self.is_coordinate(id) || self.notes[id].gloss.iter().any(says_where)
        };
        let fields: Vec<FieldId> = row.fields.iter().copied().filter(is_placing).collect();
        if fields.is_empty() {
            return None;
        }
        Some(Subject { is_tuple: true, ..Subject::of(fields) })
    }

    /// The one field of a row that "the same height" is about.
    pub(super) fn aspect_of(&self, row: &Subject, aspect: &Node) -> Option<Subject> {
        let word = self.stems(aspect.span.clone()).pop()?;
        let is_vague = row.fields.len() == 1 && ["number", "value"].contains(&&*word);
        let is_meant = |&id: &FieldId| is_vague || self.notes[id].gloss.contains(&word);
        let fields: Vec<FieldId> = row.fields.iter().copied().filter(is_meant).collect();
        Some(Subject::of(fields)).filter(|own| own.fields.len() == 1)
    }

    /// Of the fields of a row, those that tell one thing from another.
    pub(super) fn tuple(&self, mut fields: Vec<FieldId>) -> Option<Subject> {
        if fields.iter().filter(|&&id| self.is_coordinate(id)).count() > 1 {
            fields.retain(|&id| self.is_coordinate(id));
        } else if fields.len() > 2 {
            return None;
        }
        Some(Subject { is_tuple: true, ..Subject::of(fields) })
    }

    /// "You are given a permutation p", or "a tree".
    pub(super) fn given(&mut self, node: &Node) -> Understood {
        let Some(value) = node.part(Sense::Value) else {
            return self.properties(&Subject::of(self.fields_where(|_| true)), node);
        };
        let fields = &self.bounded.fields;
        let is_text = value.has(Sense::Text);
        let suited = self.fields_where(|id| {
            if is_text {
                fields[id].is_text()
            } else {
                self.binder.is_in_rows(id)
            }
        });
        let subject = match self.named(value).filter(|own| !own.fields.is_empty()) {
            Some(named) => named,
            None if suited.len() == 1 || is_text => Subject::of(suited),
            None => return None,
        };
        let mut constraints: Vec<_> = Vec::new();
        for part in &node.parts {
            constraints.extend(self.properties(&subject, part)?);
        }
        Some(constraints)
    }
}
