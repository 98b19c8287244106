//! Turns what the sentences claim into constraints, and quotes each clause of which that fails.
//!
//! "It is guaranteed that n is even, and that an answer exists" gives the rule `even`, and the doubt
//! "that an answer exists". Whatever a sample breaks was misread, and is a doubt too.

mod formulas;
mod glosses;
mod hints;
mod implied;
mod letters;
mod properties;
mod subjects;

use super::binder::{Binder, Understood};
use super::formula::Term;
use super::grammar::{Node, Sense};
use super::layout::Layout;
use super::outline::{Form, Slot};
use super::sentences::{Section, Sentence};
use super::token::{has, Var};
use crate::format::constraint::Constraint;
use crate::format::model::Place;
use crate::format::{FieldId, Format};
use std::ops::Range;
use std::rc::Rc;
use subjects::Subject;

#[derive(Default)]
pub struct Reading {
    pub constraints: Vec<Constraint>,
    /// What a formula says, with the index of the input that breaks it.
    pub dropped: Vec<(Constraint, usize)>,
    /// The clauses that were not understood, or that no format can keep.
    pub unread: Vec<String>,
    /// What those clauses probably ask, as far as the samples keep it.
    pub presumed: Vec<Constraint>,
    /// What the page calls each field, and the words that it allows there.
    pub forms: Vec<(FieldId, Form)>,
    pub words: Vec<(FieldId, Vec<String>)>,
    /// The numbers that are measured by their digits, and so may be beyond 64 bits.
    pub long_numbers: Vec<FieldId>,
    /// The texts whose length is some number, by that number's gloss.
    pub measured: Vec<FieldId>,
    /// The names that stand for a sum or a length.
    definitions: Vec<(Var, Term)>,
}

impl Reading {
    pub fn limits_each_text_of(&self, layout: &Format) -> bool {
        let is_limited = |id: FieldId| {
            self.constraints.iter().any(|own| matches!(own, Constraint::AtMost(of, _) if *of == id))
        };
        (0..layout.fields.len()).all(|id| {
            !layout.fields[id].is_text()
                || layout.fields[id].exact_len().is_some()
                || is_limited(id)
        })
    }
}

/// What is known of a field so far.
#[derive(Clone, Default)]
struct Notes {
    gloss: Vec<String>,
    /// Whether a gloss of its own has come, and not just the words that bring it in.
    has_a_gloss: bool,
    classes: Vec<Vec<String>>,
    /// The values or letters that are named, each with its gloss.
    explained: Vec<(String, Vec<String>)>,
}

struct Reader<'a> {
    layout: &'a Layout,
    /// The layout with the bounds that formulas give, on which other claims rest.
    bounded: &'a Format,
    binder: Binder<'a>,
    inputs: &'a [&'a [u8]],
    /// What the first pass has found in the whole page.
    known: &'a [Constraint],
    /// The sentence that is being read, and the parts of it that are in doubt.
    index: usize,
    sentence: &'a Sentence,
    doubts: Vec<Range<usize>>,
    /// The fields that "they" would mean, and those of the latest value.
    latest: Vec<FieldId>,
    last_value: Vec<FieldId>,
    notes: Vec<Notes>,
    reading: Reading,
}

pub fn read(layout: &Layout, sentences: &[Sentence], inputs: &[&[u8]]) -> Reading {
    let places = layout.format.places();
    // The first pass finds what a claim may rest on before it is said: bounds, rules and definitions.
    let first = pass(layout, &layout.format, &places, sentences, inputs, &Reading::default());
    let mut bounds = first.constraints.clone();
    bounds.retain(|own| {
        matches!(own, Constraint::AtLeast(..) | Constraint::AtMost(..) | Constraint::Letters(..))
    });
    pass(layout, &layout.format.with(&bounds), &places, sentences, inputs, &first)
}

fn pass(
    layout: &Layout,
    bounded: &Format,
    places: &[Place],
    sentences: &[Sentence],
    inputs: &[&[u8]],
    earlier: &Reading,
) -> Reading {
    let signed = formulas::with_signs(bounded);
    let mut reader = Reader {
        layout,
        bounded,
        binder: Binder {
            format: &signed,
            slots: &layout.slots,
            places,
            sentence: None,
            sums_over_cases: false,
        },
        inputs,
        known: &earlier.constraints,
        index: 0,
        sentence: &sentences[0],
        doubts: Vec::new(),
        latest: Vec::new(),
        last_value: Vec::new(),
        notes: vec![Notes::default(); places.len()],
        reading: Reading { definitions: earlier.definitions.clone(), ..Reading::default() },
    };
    for (index, sentence) in sentences.iter().enumerate() {
        reader.read_sentence(index, sentence);
    }
    reader.add_what_was_explained();
    reader.add_lengths();
    reader.add_implied_limits();
    reader.reading
}

impl<'a> Reader<'a> {
    fn read_sentence(&mut self, index: usize, sentence: &'a Sentence) {
        (self.index, self.sentence) = (index, sentence);
        let is_in_place = sentence.section == Section::Input || self.describes_a_command();
        self.binder.sentence = Some(index).filter(|_| is_in_place);
        self.binder.sums_over_cases =
            sentence.meaning.all().iter().any(|own| own.sense == Sense::Overall);
        if sentence.section == Section::Story {
            self.latest.clear();
            let is_meant = !sentence.is_supposed || has(&sentence.tokens, "guaranteed/guarantee");
            let is_said = |node: &&Rc<Node>| is_meant || node.sense == Sense::Command;
            sentence.meaning.parts.iter().filter(is_said).for_each(|node| self.read_in_story(node));
        } else {
            self.read_parts(&sentence.meaning);
        }
        if let (Some(first), Some(last)) = (self.doubts.first(), self.doubts.last()) {
            self.follow_hints(first.start.min(last.start)..last.end.max(first.end));
        }
        for clause in sentence.quote(&std::mem::take(&mut self.doubts)) {
            if !self.reading.unread.contains(&clause) {
                self.reading.unread.push(clause);
            }
        }
    }

    fn describes_a_command(&self) -> bool {
        self.layout.slots.iter().any(|slot| slot.command.is_some() && slot.sentence == self.index)
    }

    fn read_parts(&mut self, whole: &Node) {
        let mut unread_end: Option<usize> = None;
        let mut restated = 0..0;
        for node in &whole.parts {
            // The unread words may be "it is not true that".
            let is_in_scope =
                unread_end.is_some_and(|end| !self.sentence.has_a_break(end..node.span.start));
            let is_doubtful =
                node.sense == Sense::Unread || (is_in_scope && node.sense != Sense::Value);
            unread_end = Some(node.span.end).filter(|_| is_doubtful);
            let is_understood = !is_doubtful && self.read_node(node).is_some();
            if restated.contains(&node.span.start) {
                continue;
            }
            if !is_understood {
                self.doubts.push(node.span.clone());
            } else if node.all().iter().any(|own| matches!(own.sense, Sense::Is(_))) {
                restated = self.sentence.restatement_after(node.span.end);
            }
        }
    }

    /// `None` if it is not understood.
    fn read_node(&mut self, node: &Node) -> Option<()> {
        let constraints = match &node.sense {
            Sense::Value => self.value(node)?,
            Sense::Aside => self.properties(&Subject::of(self.last_value.clone()), node)?,
            Sense::Gloss => {
                self.arrive_at(node);
                return self.gloss(&self.last_value.clone(), node);
            }
            Sense::Meaning => {
                self.note_meaning(node);
                return Some(());
            }
            // Its limits are taken to be those of the line before, which the page may not mean.
            Sense::Again => return None,
            Sense::Within => return self.narrow_to_a_command(node),
            Sense::Let => return self.define(node),
            Sense::If => return self.conditional(node),
            Sense::Command => return self.command(node),
            _ => self.claim(node)?,
        };
        let broken = self.impose(constraints);
        let is_kept = broken.is_empty();
        if matches!(node.sense, Sense::Chain(_)) {
            self.reading.dropped.extend(broken);
        }
        is_kept.then_some(())
    }

    fn claim(&mut self, node: &Node) -> Understood {
        match &node.sense {
            Sense::Chain(chain) => self.chain(chain),
            Sense::Either => self.either(node),
            Sense::Likewise => self.likewise(node),
            Sense::Some => {
                let each = self.claim(node.parts.last()?)?;
                self.for_some(&each)
            }
            Sense::Claim if node.parts.iter().all(|part| part.sense == Sense::Subject) => {
                Some(Vec::new())
            }
            Sense::Claim => {
                let subject = match node.part(Sense::Subject) {
                    Some(subject) => self.subject(subject)?,
                    None => Subject::of(self.latest.clone()),
                };
                self.properties(&subject, node)
            }
            _ => Some(Vec::new()),
        }
    }

    /// Gives the fields that these words bring in, which become the latest.
    fn arrive_at(&mut self, node: &Node) -> Vec<FieldId> {
        let slots = &self.layout.slots;
        let is_here =
            |&id: &FieldId| (slots[id].sentence, slots[id].at) == (self.index, node.span.start);
        let fields: Vec<FieldId> = (0..slots.len()).filter(is_here).collect();
        if !fields.is_empty() {
            self.latest.retain(|&id| slots[id].sentence == self.index);
            self.latest.extend(&fields);
            self.last_value.clone_from(&fields);
        }
        fields
    }

    fn value(&mut self, node: &Node) -> Understood {
        let mut fields = self.arrive_at(node);
        if fields.is_empty() {
            fields = self.named(node).map_or(Vec::new(), |subject| subject.fields);
        }
        self.note_gloss(&fields, node);
        if !fields.is_empty() {
            self.last_value.clone_from(&fields);
        }
        self.properties(&Subject::of(fields), node)
    }

    /// A condition on indices, such as `i ≠ j`, only says "for all". One on a value explains it.
    fn conditional(&mut self, node: &Node) -> Option<()> {
        let condition = node.part(Sense::Condition)?;
        let is_on_indices =
            |part: &Node| matches!(&part.sense, Sense::Chain(chain) if self.is_index_range(chain));
        let is_for_all =
            !condition.parts.is_empty() && condition.parts.iter().all(|part| is_on_indices(part));
        let is_always = is_for_all || self.describes_a_command();
        self.note_meaning(condition);
        let mut is_understood = true;
        for part in
            node.parts.iter().filter(|part| ![Sense::Condition, Sense::Gloss].contains(&part.sense))
        {
            let asks = self.claim(part).is_none_or(|own| !self.are_kept(&own));
            // No format has conditions, so it is kept always, which is more than the page asks.
            is_understood &= self.read_node(part).is_some() && (is_always || !asks);
        }
        let is_explanation = !is_for_all || !node.has(Sense::Gloss);
        (is_understood && is_explanation).then_some(())
    }

    fn command(&mut self, node: &Node) -> Option<()> {
        let has_names =
            |part: &Node| matches!(&part.sense, Sense::Form(_, names) if !names.is_empty());
        let is_of_layout = self.layout.slots.iter().any(|slot| slot.command.is_some());
        self.read_parts(node);
        (is_of_layout || has_names(&node.parts[0])).then_some(())
    }

    /// The names are then those of the sentence that shows the command, if it shows no other.
    fn narrow_to_a_command(&mut self, node: &Node) -> Option<()> {
        let word = letters::spelled(node).pop()?;
        let mut commands = self.layout.slots.iter().filter(|slot| slot.command.is_some());
        let is_it = |slot: &Slot| slot.command.as_deref() == word.split(' ').next();
        let sentence = commands.clone().find(|slot| is_it(slot))?.sentence;
        self.binder.sentence = Some(sentence);
        commands.all(|slot| is_it(slot) || slot.sentence != sentence).then_some(())
    }

    /// The story mostly speaks of other things. What a sample breaks there was never a promise.
    fn read_in_story(&mut self, node: &Node) {
        let understood = match &node.sense {
            Sense::Promise => return self.read_parts(node),
            Sense::Command if self.describes_a_command() => return self.read_parts(node),
            Sense::Chain(chain) if self.is_on_fields(chain) => self.chain(chain),
            Sense::Given => self.given(node),
            Sense::Claim => self.claim(node),
            _ => return,
        };
        let is_formula = matches!(node.sense, Sense::Chain(_));
        let is_rule = |own: &&Node| matches!(own.sense, Sense::Is(_) | Sense::Some | Sense::Once);
        let is_doubtful = match understood {
            None => is_formula || node.all().iter().any(is_rule),
            Some(own) if self.breaker(&own).is_some() || self.are_kept(&own) => false,
            Some(own) if own.iter().all(|own| self.fills_a_gap(own)) => {
                !self.impose(own).is_empty()
            }
            Some(_) if is_formula => true,
            Some(own) if node.all().iter().any(is_rule) => !self.impose(own).is_empty(),
            Some(_) => false,
        };
        if is_doubtful {
            self.doubts.push(node.span.clone());
        }
    }

    fn breaker(&self, more: &[Constraint]) -> Option<usize> {
        let format = self.bounded.with(self.reading.constraints.iter().chain(more));
        self.inputs.iter().position(|input| !format.accepts(input))
    }

    fn are_kept(&self, more: &[Constraint]) -> bool {
        let format = self.bounded.with(&self.reading.constraints);
        format.with(more).to_string() == format.to_string()
    }

    /// Gives those that a sample breaks, each with its index.
    fn impose(&mut self, constraints: Vec<Constraint>) -> Vec<(Constraint, usize)> {
        let mut broken: Vec<(Constraint, usize)> = Vec::new();
        for mut constraint in constraints {
            // Rows that describe the vertices from 2 on are numbered so.
            if let Constraint::AtMost(id, bound) = &constraint
                && bound.has_index()
                && self.breaker(&[constraint.clone()]).is_some()
            {
                constraint = Constraint::AtMost(*id, bound.clone().plus(1));
            }
            match self.breaker(&[constraint.clone()]) {
                Some(input) => broken.push((constraint, input)),
                None if self.reading.constraints.contains(&constraint) => {}
                None => self.reading.constraints.push(constraint),
            }
        }
        broken
    }
}
