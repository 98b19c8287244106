//! Makes a layout from an outline. The samples choose among its variants.

use super::formula::Term;
use super::line_ends::with_line_ends_of;
use super::outline::{Command, Entry, Form, Outline, Slot};
use super::token::Var;
use crate::bytes::tokens;
use crate::format::builder::Builder;
use crate::format::expr::{Expr, FieldId, Op};
use crate::format::model::Count;
use crate::format::{Field, Format, Kind};

/// Samples are looked at up to this size. A larger one would say nothing new.
const LARGEST_SAMPLE: usize = 1 << 20;

/// A layout, with what the statement says of each of its fields.
#[derive(Clone)]
pub struct Layout {
    pub format: Format,
    pub slots: Vec<Slot>,
    /// Whether the statement accounts for every field.
    pub is_read: bool,
    pub has_cases: bool,
}

impl Layout {
    /// By chance, the samples' texts may all have one length, and a long number as many digits as
    /// another says. A length that the page states is set again when its claims are read.
    pub fn free_chance_lengths(&mut self) {
        for (field, slot) in self.format.fields.iter_mut().zip(&self.slots) {
            let is_chance = |len: &Expr| {
                slot.form == Form::Integer
                    || slot.len.is_some()
                    || len.has_index()
                    || len.constant().is_some_and(|len| len > 1)
            };
            if field.exact_len().is_some_and(is_chance) {
                field.set_kind(field.kind.clone());
            }
        }
    }

    /// Whether a name with limits has come to a field in which the samples have no integer.
    pub fn has_a_word_for_a_number(&self) -> bool {
        let mut fields = self.format.fields.iter().zip(&self.slots);
        fields.any(|(field, slot)| slot.form == Form::Integer && field.kind == Kind::Unknown)
    }

    /// With no text as long as another one, or as a number that is not `measured` as a length.
    /// `None` if there is no such text anyway.
    pub fn with_lengths_apart(&self, measured: &[FieldId]) -> Option<Layout> {
        let (mut apart, fields) = (None::<Layout>, &self.format.fields);
        let is_no_length = |id: FieldId| fields[id].is_text() || !measured.contains(&id);
        for (id, field) in fields.iter().enumerate() {
            if field.exact_len().is_some_and(|len| len.fields().any(is_no_length)) {
                apart.get_or_insert_with(|| self.clone()).format.fields[id]
                    .set_kind(field.kind.clone());
            }
        }
        apart
    }
}

/// The ways in which an outline may be meant otherwise than it seems.
#[derive(Clone, Copy)]
struct Variant {
    has_cases: bool,
    has_commands: bool,
    variation: Variation,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Variation {
    None,
    /// The letters of each text, or of the last one, have blanks between them.
    SpacedLetters,
    SpacedLastLetters,
    /// "The next n lines contain integers" has one of them on each.
    OneItem,
    /// The items of a list have no blanks between them.
    JoinedItems,
    /// The last text is a whole line.
    Sentence,
    /// "The next two lines contain s and t" has one of them on each.
    OneRow,
    /// A list with no stated count has that of the number so far back.
    CountBack(usize),
}

/// The likeliest first.
const VARIATIONS: [Variation; 9] = [
    Variation::None,
    Variation::SpacedLetters,
    Variation::SpacedLastLetters,
    Variation::OneItem,
    Variation::JoinedItems,
    Variation::Sentence,
    Variation::OneRow,
    Variation::CountBack(1),
    Variation::CountBack(2),
];

impl Variant {
    fn count_back(self) -> usize {
        if let Variation::CountBack(back) = self.variation {
            back
        } else {
            0
        }
    }
}

/// The first variant of the outline that takes all the `inputs`, with as few slots left out as can be.
pub fn from_outline(outline: &Outline, inputs: &[&[u8]]) -> Option<Layout> {
    /// More slots that no formula names mean that the prose was not followed at all.
    const MOST_SUSPECTS: usize = 5;
    // In "n, the length of the array a", a name is mentioned before its own line.
    let comes_again = |at: usize, name: &str| {
        outline.entries[at + 1..]
            .iter()
            .any(|own| matches!(own, Entry::Slot(later) if later.name() == name))
    };
    let is_suspect = |&at: &usize| match &outline.entries[at] {
        Entry::Slot(slot) => {
            !slot.is_limited || (slot.list.is_some() && comes_again(at, &slot.name()))
        }
        _ => false,
    };
    let mut suspects: Vec<usize> = (0..outline.entries.len()).filter(is_suspect).collect();
    if suspects.len() > MOST_SUSPECTS || inputs.is_empty() {
        suspects.clear();
    }
    // Each bit of a choice leaves one suspect out, and the fewest go first.
    let mut choices: Vec<usize> = (0..1 << suspects.len()).collect();
    choices.sort_by_key(|choice| (choice.count_ones(), std::cmp::Reverse(*choice)));
    choices.into_iter().find_map(|choice| {
        let mut shorter = outline.clone();
        for (_, &at) in suspects.iter().enumerate().rev().filter(|(bit, _)| choice >> bit & 1 == 1)
        {
            shorter.entries.remove(at);
        }
        // Rows that have no count and no values were only a way of speaking.
        if let [.., Entry::Open(Term::Ellipsis), Entry::EndOfLine, Entry::Close] =
            shorter.entries[..]
        {
            shorter.entries.truncate(shorter.entries.len() - 3);
        }
        first_variant(&shorter, inputs)
    })
}

fn first_variant(outline: &Outline, inputs: &[&[u8]]) -> Option<Layout> {
    let has_empty_rows =
        outline.entries.windows(2).any(|pair| matches!(pair, [Entry::Open(_), Entry::Close]));
    let may_have_commands = outline.commands.len() > 1 && (has_empty_rows || !inputs.is_empty());
    let may_have_cases = outline.has_cases || !starts_with_a_length(outline);
    let mut variants: Vec<Variant> = Vec::new();
    // Any line reads as a sentence, so that says nothing unless the page speaks of blanks.
    let is_plausible =
        |variation: &Variation| *variation != Variation::Sentence || outline.mentions_blanks;
    for variation in VARIATIONS.into_iter().filter(is_plausible) {
        for has_cases in [outline.has_cases, !outline.has_cases] {
            variants.extend([true, false].map(|has_commands| Variant {
                has_cases,
                has_commands,
                variation,
            }));
        }
    }
    variants.retain(|variant| {
        (may_have_cases || !variant.has_cases) && (may_have_commands || !variant.has_commands)
    });
    variants.into_iter().find_map(|variant| {
        let mut layout = build(outline, variant, inputs)?;
        if !inputs.iter().all(|input| layout.format.accepts(input)) {
            let small: Vec<&[u8]> =
                inputs.iter().copied().filter(|input| input.len() <= LARGEST_SAMPLE).collect();
            layout.format = with_line_ends_of(&layout.format, &small)?;
        }
        if inputs.iter().all(|input| layout.format.accepts(input)) {
            Some(layout)
        } else {
            None
        }
    })
}

/// The length of a text does not count cases as well.
fn starts_with_a_length(outline: &Outline) -> bool {
    let first = outline.slots().next().and_then(|slot| slot.var.clone()).map(Term::Var);
    first.is_some() && outline.slots().any(|slot| slot.len == first)
}

fn build(outline: &Outline, variant: Variant, inputs: &[&[u8]]) -> Option<Layout> {
    let mut builder = Builder::default();
    let mut slots: Vec<Slot> = Vec::new();
    let last_where = |suits: fn(&Slot) -> bool| {
        outline.entries.iter().rposition(|entry| matches!(entry, Entry::Slot(slot) if suits(slot)))
    };
    let last = if variant.variation == Variation::JoinedItems {
        last_where(|slot| slot.list.is_some())
    } else {
        last_where(|slot| slot.form == Form::Text)
    };
    let last_rows = outline.entries.iter().rposition(|entry| matches!(entry, Entry::Open(_)));
    // Whether each open repeat is one of the layout's. Rows that the cases' own count counts are not.
    let mut open: Vec<bool> = Vec::new();
    let mut is_in_commands = false;
    for (index, entry) in outline.entries.iter().enumerate() {
        match entry {
            Entry::Slot(_) | Entry::EndOfLine if is_in_commands => {}
            Entry::Slot(slot) => {
                slots.push(add(&mut builder, slot.clone(), variant, last == Some(index))?)
            }
            Entry::EndOfLine => builder.end_line(),
            Entry::Open(count) => {
                let count = match count {
                    Term::Ellipsis => uncounted_rows(&builder, variant)?,
                    _ => expr(count, &builder)?,
                };
                let is_one_row =
                    variant.variation == Variation::OneRow && count.constant().is_some();
                let is_own = !(is_one_row || variant.has_cases && count == Expr::Field(0));
                if is_own {
                    builder.open(Count::Exactly(count));
                }
                open.push(is_own);
                is_in_commands = variant.has_commands && last_rows == Some(index);
                if is_in_commands {
                    slots.extend(add_commands(&mut builder, &outline.commands, inputs)?);
                }
            }
            Entry::Close => {
                is_in_commands = false;
                if open.pop() == Some(true) {
                    if builder.items().is_empty() {
                        return None;
                    }
                    builder.close();
                }
            }
        }
        if variant.has_cases && index == 1 {
            if !matches!(entry, Entry::EndOfLine) || slots.first()?.list.is_some() {
                return None;
            }
            builder.open(Count::Exactly(Expr::Field(0)));
        }
    }
    if builder.items().is_empty() || (variant.has_commands && last_rows.is_none()) {
        return None;
    }
    builder.end_line();
    let format = builder.finish();
    if outline.has_cases && !*format.sizes().first()? {
        // The number of cases counts nothing, so this fits by chance at best.
        return None;
    }
    Some(Layout { format, slots, is_read: true, has_cases: variant.has_cases && outline.has_cases })
}

/// `is_last` says whether it is the last text, or the last list if items are joined.
fn add(builder: &mut Builder, mut slot: Slot, variant: Variant, is_last: bool) -> Option<Slot> {
    let is_spaced = variant.variation == Variation::SpacedLetters
        || (variant.variation == Variation::SpacedLastLetters && is_last);
    let is_sentence = variant.variation == Variation::Sentence && is_last;
    if is_spaced && slot.len.is_some() {
        (slot.list, slot.form) = (Some(slot.len.take()), Form::Unsaid);
    } else if variant.variation == Variation::OneItem
        && slot.list == Some(None)
        && builder.open_repeats().len() > usize::from(variant.has_cases)
    {
        slot.list = None;
    } else if variant.variation == Variation::JoinedItems
        && slot.list.is_some()
        && slot.form != Form::Integer
        && (!builder.open_repeats().is_empty() || slot.form == Form::Text || is_last)
    {
        slot.var = slot.var.map(|var| Var::plain(&var.base));
        (slot.len, slot.form) = (slot.list.take().flatten(), Form::Text);
    }
    let kind = if is_sentence { Kind::Line((b' '..=u8::MAX).collect()) } else { Kind::Unknown };
    let field = Field::new(&slot.name(), kind);
    match &slot.list {
        None => builder.field(field),
        Some(Some(count)) => builder.list(field, Count::Exactly(expr(count, builder)?)),
        Some(None) => {
            let count = builder.visible().nth_back(variant.count_back())?;
            builder.list(field, Count::Exactly(Expr::Field(count)));
        }
    }
    Some(slot)
}

/// Rows with no stated count have that of a number on the first line, mostly the second.
fn uncounted_rows(builder: &Builder, variant: Variant) -> Option<Expr> {
    let visible: Vec<FieldId> = builder.visible().skip(usize::from(variant.has_cases)).collect();
    match (variant.count_back(), &visible[..]) {
        (0, [only]) | (0, [_, only, ..]) | (1, [only, _, ..]) => Some(Expr::Field(*only)),
        (_, [first, ..]) => Some(Expr::Field(*first).plus(-1)),
        (_, []) => None,
    }
}

/// Text in quotes is only a command if a sample has it, or if it has names and looks like one that does.
fn add_commands(
    builder: &mut Builder,
    commands: &[Command],
    inputs: &[&[u8]],
) -> Option<Vec<Slot>> {
    let is_shown = |command: &&Command| {
        let mut lines =
            inputs.iter().flat_map(|input| input.split(|&byte| byte == b'\n').take(1000));
        lines.any(|line| {
            tokens(line).next() == Some(command.word.as_bytes())
                && tokens(line).count() == command.slots.len() + 1
        })
    };
    let is_numbered = |command: &Command| command.word.starts_with(|c: char| c.is_ascii_digit());
    let model = commands
        .iter()
        .filter(|command| !command.slots.is_empty())
        .find(|command| inputs.is_empty() || is_shown(command))?;
    let is_kept = |command: &&Command| {
        is_numbered(command) == is_numbered(model)
            && (!command.slots.is_empty() || inputs.is_empty() || is_shown(command))
    };
    let kept: Vec<&Command> = commands.iter().filter(is_kept).collect();
    let fields = |command: &Command| {
        command.slots.iter().map(|slot| Field::new(&slot.name(), Kind::Unknown)).collect()
    };
    builder.choice(kept.iter().map(|command| (command.word.clone(), fields(command))).collect());
    let with_word = |command: &&Command| {
        [Slot {
            sentence: command.sentence,
            command: Some(command.word.clone()),
            ..Slot::default()
        }]
        .into_iter()
        .chain(command.slots.clone())
    };
    if kept.len() > 1 {
        Some(kept.iter().flat_map(with_word).collect())
    } else {
        None
    }
}

/// A count, by the names of the fields that are visible.
fn expr(term: &Term, builder: &Builder) -> Option<Expr> {
    let find = |name: &str| {
        let named = |is_it: fn(&str, &str) -> bool| {
            builder.visible().rfind(|&id| is_it(&builder.fields()[id].name, name))
        };
        named(|a, b| a == b).or_else(|| named(|a, b| a.eq_ignore_ascii_case(b))).map(Expr::Field)
    };
    match term {
        Term::Number(number) => Some(Expr::Number(*number)),
        Term::Var(var) => find(&var.name())
            .or_else(|| find(&var.base))
            .or_else(|| product(var, &find))
            .or_else(|| {
                if var.is_running_letter() && !builder.open_repeats().is_empty() {
                    Some(Expr::Index)
                } else {
                    None
                }
            }),
        Term::Bars(inner) => expr(inner, builder),
        Term::Binary(op, a, b) => Some(expr(a, builder)?.folded(*op, expr(b, builder)?)),
        _ => None,
    }
}

/// `nm` as `n*m`.
pub fn product(var: &Var, find: &dyn Fn(&str) -> Option<Expr>) -> Option<Expr> {
    let factors: Vec<Expr> =
        var.base.chars().map(|letter| find(&letter.to_string())).collect::<Option<_>>()?;
    factors.into_iter().reduce(|a, b| a.with(Op::Mul, b))
}
