//! Makes inputs as a good tester does: ties, extremes, sorted and reversed lists, paths and stars,
//! and the families of texts.
//!
//! By `n: 1..1e5  a[n]: 1..1e9`, `Recipe::up_to(4)` may give `3  7 7 1000000000`. Values are drawn
//! within their bounds and by the rules' advice, and repair does the rest.

mod caps;
mod collisions;
mod every;
mod graphs;
mod numbers;
mod recipe;
mod steps;
mod traits;
mod words;

pub use recipe::{CaseCount, Recipe, Shape};

use super::expr::{FieldId, Scope};
use super::model::{Field, Format, Item, Repeat, RepeatId};
use super::rule::{Effect, Hints};
use super::rules::effects::Collection;
use super::size::{greatest, Caps, MOST_ROWS};
use super::texts::Random;
use super::value::{ParsedInput, Rows, Value};
use super::walk::Editor;
use numbers::Style;
use rand::seq::IndexedRandom;
use rand::RngExt;
use traits::FieldTraits;
use words::TextGenerator;

/// Bounds by other values can leave no room, and rules can clash. Then the input is drawn again.
const ATTEMPTS: usize = 30;
const ATTEMPTS_AT_A_ROW: usize = 8;

impl Format {
    /// A valid input and its text, unless none was found.
    pub fn generate(&self, recipe: &Recipe, rng: &mut Random) -> Option<(ParsedInput, Vec<u8>)> {
        let traits = traits::of_fields(self);
        (0..ATTEMPTS).find_map(|attempt| {
            let mut input = self.blank();
            self.edit(
                &mut input,
                &mut Generator::new(self, &traits, &plainer(recipe, attempt), rng),
            )
            .ok()?;
            self.make_valid(input)
        })
    }
}

/// Later attempts are plainer, smaller and cheaper.
fn plainer(recipe: &Recipe, attempt: usize) -> Recipe {
    let mut plainer = recipe.clone();
    plainer.cap = (recipe.cap >> (attempt / 3)).max(recipe.cap.min(8));
    plainer.is_full &= attempt < 6;
    plainer.is_modest &= attempt < 10;
    if attempt >= 2 {
        plainer.shape = None;
    }
    // One bad case spoils them all.
    if let CaseCount::About(cases) = recipe.cases {
        plainer.cases = CaseCount::About((cases >> attempt).max(1));
    }
    plainer
}

/// The bounds leave a field no value.
struct NoRoom;

struct Generator<'a> {
    format: &'a Format,
    recipe: &'a Recipe,
    rng: &'a mut Random,
    caps: Caps,
    cases: Option<RepeatId>,
    /// The repeats around this point.
    open: Vec<OpenRepeat>,
    /// The length that the recipe asks for, until it has been used.
    length: Option<i64>,
    /// These four are by field. A column is drawn in advance if its values depend on each other,
    /// and is taken from its end.
    traits: &'a [FieldTraits],
    styles: Vec<Style>,
    columns: Vec<Vec<i64>>,
    sums: Vec<Vec<i64>>,
    texts: TextGenerator,
    /// How often each of a choice's commands is taken.
    command_weights: [u32; 8],
    /// The effect of the command that is being made.
    effect: Option<Effect>,
    trial: Scope,
}

struct OpenRepeat {
    rows: i64,
    made: i64,
    /// How often the present row has failed.
    failures: usize,
    hints: Hints,
    collection: Collection,
}

impl Editor for Generator<'_> {
    type Error = NoRoom;

    fn field(&mut self, id: FieldId, value: &mut Value, scope: &Scope) -> Result<(), NoRoom> {
        let (field, traits) = (&self.format.fields[id], &self.traits[id]);
        let (mut low, high) = field.bounds(scope);
        if let Some(needed) = &traits.needed_low {
            low = low.max(needed.eval(scope));
        }
        let high = self.within_sums(id, low, high, scope);
        if low > high {
            return Err(NoRoom);
        }
        let place = (scope.index, self.open.last().map_or(1, |repeat| repeat.rows));
        let drawn = match (self.columns[id].pop(), self.caps.of_fields[id]) {
            (Some(drawn), _) => drawn,
            (None, Some(cap)) if traits.is_size => self.size(id, low, high, cap),
            (None, cap) => {
                let high = cap.map_or(high, |cap| high.min(self.length.unwrap_or(cap).max(low)));
                self.styles[id].draw(low, high, place, self.rng)
            }
        };
        let number =
            traits.leaving_room(self.format, id, drawn, (low, high), scope, &mut self.trial);
        for ((term, _), sum) in field.sums.iter().zip(&mut self.sums[id]) {
            *sum = sum.saturating_add(term.eval_with(id, number, scope));
        }
        *value = if field.is_text() {
            let is_in_grid = self.open.last().is_some_and(|repeat| repeat.hints.is_grid);
            Value::Text(self.texts.text(
                field,
                number as usize,
                if is_in_grid { place.1 as usize } else { 1 },
                self.rng,
            ))
        } else {
            Value::Number(number)
        };
        Ok(())
    }

    fn begin(&mut self, repeat: &Repeat, _: &mut Rows, scope: &Scope) -> Result<(), NoRoom> {
        let (least, most) = repeat.count.range(scope);
        let most = most.min(self.caps.of_open_repeats.max(least));
        let wanted = if self.recipe.is_full || least >= most {
            most
        } else {
            self.rng.random_range(least..=most)
        };
        if !(0..=MOST_ROWS).contains(&wanted) {
            return Err(NoRoom);
        }
        let hints = repeat.hints();
        let rows = self.draw_columns(repeat, &hints, wanted as usize, scope) as i64;
        self.open.push(OpenRepeat {
            rows,
            made: 0,
            failures: 0,
            hints,
            collection: Collection::default(),
        });
        Ok(())
    }

    fn wants_row(&mut self, repeat: &Repeat, rows: usize) -> Result<bool, NoRoom> {
        let open = self.open.last_mut().expect("a repeat has begun");
        open.made = rows as i64;
        let wants_row = open.made < open.rows;
        if wants_row
            && rows > 0
            && Some(repeat.id) == self.cases
            && self.recipe.first_text.is_none()
            && !self.recipe.is_full
        {
            self.pick_styles();
            self.texts = TextGenerator::new(self.recipe, self.rng);
        }
        Ok(wants_row)
    }

    fn keeps_row(&mut self, repeat: &Repeat, walked: Result<(), NoRoom>) -> Result<bool, NoRoom> {
        let open = self.open.last_mut().expect("a repeat has begun");
        open.failures = if walked.is_ok() { 0 } else { open.failures + 1 };
        if open.failures == ATTEMPTS_AT_A_ROW {
            self.open.pop();
            return Err(NoRoom);
        }
        if walked.is_err() {
            // An extreme in one field may have left no room in the next.
            for (_, id) in repeat.columns() {
                self.styles[id] = Style::Uniform;
            }
        }
        Ok(walked.is_ok())
    }

    fn end(&mut self, _: &Repeat, _: &mut Rows, _: &mut Scope) -> Result<(), NoRoom> {
        self.open.pop();
        Ok(())
    }

    fn choose(&mut self, commands: &[Vec<Item>]) -> Result<Option<usize>, NoRoom> {
        let open = self.open.last();
        let effect_of = |command: usize| *open?.hints.effects.get(command)?;
        let has_things = open.is_some_and(|open| !open.collection.things().is_empty());
        let possible: Vec<usize> = (0..commands.len())
            .filter(|&command| has_things || !takes(effect_of(command)))
            .collect();
        let weight = |command: &usize| self.command_weights[command % self.command_weights.len()];
        let chosen = *possible.choose_weighted(self.rng, weight).map_err(|_| NoRoom)?;
        self.effect = effect_of(chosen);
        Ok(Some(chosen))
    }

    fn end_block(&mut self, items: &[Item], values: &mut [Value]) {
        let is_command =
            matches!(items[0], Item::Field(id) if self.format.fields[id].name.is_empty());
        let (true, Some(effect), Some(open)) = (is_command, self.effect, self.open.last_mut())
        else {
            return;
        };
        self.effect = None;
        if takes(Some(effect))
            && let Some((thing, _)) = open.collection.things().choose(self.rng)
        {
            for (own, other) in values[1..].iter_mut().zip(thing) {
                if matches!(
                    (&*own, other),
                    (Value::Number(_), Value::Number(_)) | (Value::Text(_), Value::Text(_))
                ) {
                    own.clone_from(other);
                }
            }
        }
        // Repair drops a command that is still impossible.
        open.collection.apply(effect, &values[1..]);
    }
}

fn takes(effect: Option<Effect>) -> bool {
    matches!(effect, Some(Effect::Removes | Effect::Needs))
}

impl<'a> Generator<'a> {
    fn new(
        format: &'a Format,
        traits: &'a [FieldTraits],
        recipe: &'a Recipe,
        rng: &'a mut Random,
    ) -> Self {
        let mut generator = Generator {
            caps: caps::choose(format, recipe, rng),
            cases: format.cases().map(|repeat| repeat.id),
            open: Vec::new(),
            length: recipe.first_text.as_ref().map(|text| text.len() as i64).or(recipe.length),
            styles: Vec::new(),
            columns: vec![Vec::new(); format.fields.len()],
            sums: format.fields.iter().map(|field| vec![0; field.sums.len()]).collect(),
            texts: TextGenerator::new(recipe, rng),
            command_weights: std::array::from_fn(|_| rng.random_range(1..=4)),
            effect: None,
            trial: Scope::default(),
            format,
            traits,
            recipe,
            rng,
        };
        generator.pick_styles();
        generator
    }

    fn pick_styles(&mut self) {
        // Bugs often need two columns to be extreme or tied in the same way.
        let (shared, is_shared) = (Style::pick(self.recipe, self.rng), self.rng.random());
        let style = |traits: &FieldTraits| match self.recipe.shape {
            Some(shape) => Style::of_shape(shape, traits.role, self.rng),
            None if is_shared => shared.clone(),
            None => Style::pick(self.recipe, self.rng),
        };
        self.styles = self.traits.iter().map(style).collect();
    }

    /// Lowers `high` to this row's fair share of what is left of each sum.
    fn within_sums(&self, id: FieldId, low: i64, mut high: i64, scope: &Scope) -> i64 {
        for ((term, limit), sum) in self.format.fields[id].sums.iter().zip(&self.sums[id]) {
            let later_rows = |so_far: i64, repeat: &OpenRepeat| {
                so_far.saturating_mul(repeat.rows).saturating_add(repeat.rows - repeat.made - 1)
            };
            let share = limit
                .saturating_sub(*sum)
                .div_euclid(self.open.iter().fold(0, later_rows).saturating_add(1));
            high = greatest(low, high, |value| term.eval_with(id, value, scope) <= share);
        }
        high
    }

    fn size(&mut self, id: FieldId, low: i64, high: i64, cap: i64) -> i64 {
        let fields = &self.format.fields;
        let is_measured = |text: &Field| text.exact_len().is_some_and(|len| len.uses(id));
        let is_length = || {
            fields[id].is_text()
                || fields.iter().any(is_measured)
                || !fields.iter().any(Field::is_text)
        };
        if let Some(len) = self.length.take_if(|_| is_length())
            && (low..=high).contains(&len)
        {
            // Further texts may be as long.
            for (cap, _) in
                self.caps.of_fields.iter_mut().zip(fields).filter(|(_, field)| field.is_text())
            {
                *cap = cap.map(|cap| cap.max(len + 1));
            }
            return len;
        }
        let high = high.min(cap.max(low));
        if self.recipe.is_full && self.traits[id].is_factor {
            // The area is then wide, square or tall.
            return (*[low, high.isqrt(), high].choose(self.rng).expect("not empty")).max(low);
        }
        let is_set = id == 0 && self.cases.is_some() && self.recipe.cases != CaseCount::Few;
        if self.recipe.is_full || is_set || self.rng.random_bool(0.25) {
            high
        } else {
            self.rng.random_range(low..=high)
        }
    }

    /// Draws the columns whose values depend on each other. Gives the rows that there is room for.
    fn draw_columns(
        &mut self,
        repeat: &Repeat,
        hints: &Hints,
        mut count: usize,
        scope: &Scope,
    ) -> usize {
        let first = repeat.columns().next().map_or(0, |(_, id)| id);
        for (_, id) in repeat.columns() {
            let field = &self.format.fields[id];
            let is_steady = [&field.low, &field.high]
                .iter()
                .all(|bound| !bound.has_index() && bound.fields().all(|other| other < first));
            let (low, high) = field.bounds(scope);
            self.columns[id].clear();
            if !field.is_number()
                || self.caps.of_fields[id].is_some()
                || !is_steady
                || low > high
                || !field.sums.is_empty()
            {
                continue;
            }
            if Hints::of(&field.rules).is_distinct {
                self.columns[id] = self.styles[id].distinct(low, high, count, self.rng);
                count = self.columns[id].len();
            } else if hints.is_distinct && !hints.is_graph && self.recipe.is_full && id == first {
                // Rows that tie would be dropped, and the input would not be of full size.
                self.styles[id] = Style::Uniform;
            } else if let Some(column) = self.styles[id].column(low, high, count, self.rng) {
                self.columns[id] = column;
            }
            self.columns[id].reverse();
        }
        if hints.is_graph
            && let Some([(_, u), (_, v)]) = self.format.endpoints(repeat)
        {
            let edges =
                graphs::edges(self.format, repeat, scope, count, self.recipe.shape, self.rng);
            count = edges.len();
            (self.columns[u], self.columns[v]) = edges.into_iter().rev().unzip();
        }
        count
    }
}
