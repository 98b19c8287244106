//! Makes inputs as a good tester does: ties, extremes, sorted and reversed lists, paths and stars,
//! and the families of texts.

mod graphs;
mod numbers;
mod sizes;
mod words;

use super::doc::{Doc, Rows, Value};
use super::expr::Scope;
use super::model::{Arm, Effect, Field, FieldId, Format, Item, Repeat, Rule, Trait, MAX_LEN};
use super::rules::stock::Stock;
use super::texts::{Family, Random};
use numbers::Style;
use rand::seq::IndexedRandom;
use rand::RngExt;
use words::Wordsmith;

/// Bounds by other values can leave no room, and rules can clash. Then the input is drawn again.
const ATTEMPTS: usize = 30;
const ATTEMPTS_AT_A_ROW: usize = 8;

#[derive(Clone)]
pub struct Recipe {
    /// No size is above this, unless its lower bound is.
    pub cap: i64,
    /// An input weighs one for each letter and two for each token, which is near its bytes if all
    /// numbers are short.
    pub most_weight: f64,
    /// Whether sizes go up to the cap, or anywhere below it.
    pub is_full: bool,
    /// Whether numbers keep near zero, where a brute force is quick.
    pub is_modest: bool,
    /// The shape of texts, and of the lists that are made like them. With none, any.
    pub family: Option<Family>,
    /// Whether texts use all their letters, in order, or only some.
    pub has_all_letters: bool,
    /// The first text, if its length is allowed.
    pub first_text: Option<Vec<u8>>,
    /// The length of the first text or list, whatever the cap, if it is allowed.
    pub length: Option<i64>,
}

impl Recipe {
    pub fn up_to(cap: i64) -> Recipe {
        Recipe {
            cap,
            most_weight: 12e6,
            is_full: false,
            is_modest: false,
            family: None,
            has_all_letters: false,
            first_text: None,
            length: None,
        }
    }

    pub fn largest(family: Family, has_all_letters: bool) -> Recipe {
        Recipe { is_full: true, family: Some(family), has_all_letters, ..Recipe::up_to(MAX_LEN) }
    }
}

impl Format {
    /// A valid document and its text, unless none was found.
    pub fn generate(&self, recipe: &Recipe, rng: &mut Random) -> Option<(Doc, Vec<u8>)> {
        (0..ATTEMPTS).find_map(|attempt| {
            // Later attempts are plainer, smaller and cheaper.
            let (cap, is_full) = (
                (recipe.cap >> (attempt / 3)).max(recipe.cap.min(8)),
                recipe.is_full && attempt < 6,
            );
            let recipe = Recipe {
                cap,
                is_full,
                is_modest: recipe.is_modest && attempt < 10,
                ..recipe.clone()
            };
            let mut doc = Doc::new();
            Generator::new(self, &recipe, rng).block(&self.body, None, &mut doc)?;
            self.settle(doc)
        })
    }
}

struct Generator<'a> {
    format: &'a Format,
    recipe: &'a Recipe,
    rng: &'a mut Random,
    scope: Scope,
    /// The rows of the innermost repeat.
    rows: i64,
    /// The most rows of a repeat that has no count.
    open_cap: i64,
    /// The length that the recipe asks for, until it has been used.
    length: Option<i64>,
    /// These five are by field. A column is drawn in advance if its values depend on each other,
    /// and is taken from its end.
    sizes: Vec<bool>,
    caps: Vec<Option<i64>>,
    styles: Vec<Style>,
    columns: Vec<Vec<i64>>,
    sums: Vec<Vec<i64>>,
    wordsmith: Wordsmith,
    stock: Stock,
    /// How often each of a choice's arms is taken.
    arm_weights: [u32; 8],
}

impl<'a> Generator<'a> {
    fn new(format: &'a Format, recipe: &'a Recipe, rng: &'a mut Random) -> Self {
        let sizes::Plan { caps, open_cap } = sizes::plan(format, recipe, rng);
        // Bugs often need two columns to be extreme or tied in the same way.
        let shared = rng.random_bool(0.5).then(|| Style::pick(recipe, rng));
        Generator {
            styles: format
                .fields
                .iter()
                .map(|_| shared.clone().unwrap_or_else(|| Style::pick(recipe, rng)))
                .collect(),
            columns: vec![Vec::new(); format.fields.len()],
            sums: format.fields.iter().map(|field| vec![0; field.sums.len()]).collect(),
            wordsmith: Wordsmith::new(recipe, rng),
            arm_weights: std::array::from_fn(|_| rng.random_range(1..=4)),
            stock: Stock::default(),
            scope: Scope::new(format.fields.len()),
            rows: 1,
            sizes: format.sizes(),
            length: recipe.first_text.as_ref().map(|text| text.len() as i64).or(recipe.length),
            format,
            recipe,
            rng,
            caps,
            open_cap,
        }
    }

    fn block(
        &mut self,
        items: &[Item],
        within: Option<&Repeat>,
        out: &mut Vec<Value>,
    ) -> Option<()> {
        for item in items {
            out.push(match item {
                Item::Field(id) => self.field(*id, within)?,
                Item::Repeat(repeat) => Value::Rows(self.repeat(repeat)?.into()),
                Item::Choice(arms) => self.command(arms)?,
            });
        }
        Some(())
    }

    fn field(&mut self, id: FieldId, within: Option<&Repeat>) -> Option<Value> {
        let field = &self.format.fields[id];
        let (low, high) = field.bounds(&self.scope);
        let high = self.within_sums(id, low, high);
        let number = match (self.columns[id].pop(), self.caps[id]) {
            _ if low > high => return None,
            (Some(drawn), _) => drawn,
            (None, Some(cap)) if self.sizes[id] => self.size(id, low, high, cap),
            (None, cap) => {
                let high = cap.map_or(high, |cap| high.min(self.length.unwrap_or(cap).max(low)));
                self.styles[id].draw(low, high, (self.scope.index, self.rows), self.rng)
            }
        };
        self.scope.values[id] = number;
        for ((term, _), sum) in field.sums.iter().zip(&mut self.sums[id]) {
            *sum = sum.saturating_add(term.eval(&self.scope));
        }
        let height =
            if within.is_some_and(|repeat| repeat.has(Trait::Grid)) { self.rows } else { 1 };
        Some(match field.letters() {
            Some(_) => {
                Value::Text(self.wordsmith.text(field, number as usize, height as usize, self.rng))
            }
            None => Value::Number(number),
        })
    }

    /// Lowers `high` to this row's fair share of what is left of each sum.
    fn within_sums(&mut self, id: FieldId, low: i64, mut high: i64) -> i64 {
        for ((term, limit), sum) in self.format.fields[id].sums.iter().zip(&self.sums[id]) {
            let share = limit.saturating_sub(*sum) / (self.rows - self.scope.index + 1).max(1);
            high = sizes::greatest(low, high, |value| {
                self.scope.values[id] = value;
                term.eval(&self.scope) <= share
            });
        }
        high
    }

    fn size(&mut self, id: FieldId, low: i64, high: i64, cap: i64) -> i64 {
        let measures =
            |text: &Field| text.exact_len().is_some_and(|len| len.fields().any(|own| own == id));
        let fields = &self.format.fields;
        let is_length = |_: &mut i64| {
            fields[id].letters().is_some()
                || fields.iter().any(measures)
                || fields.iter().all(|field| field.letters().is_none())
        };
        let (given, high) = (
            self.length.take_if(is_length).filter(|len| (low..=high).contains(len)),
            high.min(cap.max(low)),
        );
        match given {
            Some(len) => {
                // Further texts may be as long.
                self.caps
                    .iter_mut()
                    .zip(fields)
                    .filter(|(cap, field)| cap.is_some() && field.letters().is_some())
                    .for_each(|(cap, _)| *cap = Some(len + 1).max(*cap));
                len
            }
            None if self.recipe.is_full || self.rng.random_bool(0.25) => high,
            None => self.rng.random_range(low..=high),
        }
    }

    fn repeat(&mut self, repeat: &Repeat) -> Option<Rows> {
        let (least, most) = repeat.count.range(&self.scope);
        let most = most.min(self.open_cap.max(least));
        let wanted = if self.recipe.is_full || least >= most {
            most
        } else {
            self.rng.random_range(least..=most)
        };
        let count = self.draw_columns(
            repeat,
            Some(wanted).filter(|&count| (0..=sizes::MOST_ROWS).contains(&count))?,
        );

        let (outer, mut rows) = ((self.scope.index, self.rows), Rows::new(repeat));
        let outer_stock = (!repeat.is_list).then(|| std::mem::take(&mut self.stock));
        for index in 1..=count {
            let start = rows.cells.len();
            (0..ATTEMPTS_AT_A_ROW).find_map(|attempt| {
                (self.scope.index, self.rows) = (index, count);
                rows.cells.truncate(start);
                // An extreme in one field may have left no room in the next.
                repeat
                    .columns()
                    .filter(|_| attempt == 1)
                    .for_each(|(_, id)| self.styles[id] = Style::Uniform);
                self.block(&repeat.body, Some(repeat), &mut rows.cells)
            })?;
        }
        (self.scope.index, self.rows) = outer;
        outer_stock.into_iter().for_each(|stock| self.stock = stock);
        Some(rows)
    }

    /// Draws the columns whose values depend on each other. Gives the rows that there is room for.
    fn draw_columns(&mut self, repeat: &Repeat, mut count: i64) -> i64 {
        let first = repeat.columns().next().map_or(0, |(_, id)| id);
        for (_, id) in repeat.columns() {
            let field = &self.format.fields[id];
            let is_steady = [&field.low, &field.high]
                .iter()
                .all(|bound| !bound.has_index() && bound.fields().all(|other| other < first));
            let is_distinct = field.rules.iter().any(|rule| {
                matches!(
                    rule,
                    Rule::Distinct | Rule::Permutation | Rule::Order { is_strict: true, .. }
                )
            });
            let (low, high) = field.bounds(&self.scope);
            self.columns[id].clear();
            if field.is_number() && self.caps[id].is_none() && is_steady && low <= high {
                if is_distinct {
                    self.columns[id] =
                        self.styles[id].distinct(low, high, count as usize, self.rng);
                    count = self.columns[id].len() as i64;
                } else if let Some(column) =
                    self.styles[id].like_a_text(low, high, count as usize, self.rng)
                {
                    self.columns[id] = column;
                }
            }
        }
        if let Some([(_, u), (_, v)]) = self.format.endpoints(repeat).filter(|_| repeat.is_graph())
        {
            let edges = graphs::edges(self.format, repeat, &self.scope, count as usize, self.rng);
            count = edges.len() as i64;
            (self.columns[u], self.columns[v]) = edges.into_iter().rev().unzip();
        }
        count
    }

    fn command(&mut self, arms: &[Arm]) -> Option<Value> {
        let takes = |arm: &Arm| matches!(arm.effect, Some(Effect::Removes | Effect::Needs));
        let possible: Vec<usize> = (0..arms.len())
            .filter(|&arm| !takes(&arms[arm]) || !self.stock.things.is_empty())
            .collect();
        let index = *possible
            .choose_weighted(self.rng, |arm| self.arm_weights[arm % self.arm_weights.len()])
            .ok()?;
        let (arm, mut values) = (&arms[index], Vec::new());
        self.block(&arm.body, None, &mut values)?;
        if takes(arm)
            && let Some(thing) = self.stock.things.choose(self.rng)
        {
            let is_alike = |(own, other): &(&mut Value, &Value)| {
                matches!(
                    (&**own, other),
                    (Value::Number(_), Value::Number(_)) | (Value::Text(_), Value::Text(_))
                )
            };
            values[1..]
                .iter_mut()
                .zip(thing)
                .filter(is_alike)
                .for_each(|(own, other)| *own = other.clone());
        }
        // Mending drops a command that is still impossible.
        if let Some(effect) = arm.effect {
            self.stock.apply(effect, &values[1..]);
        }
        Some(Value::Arm(index as u32, values.into()))
    }
}
