//! How long the programs have taken so far, and which cases are therefore not worth running.

use super::plan::{Tag, FULL_ROUND};
use rustc_hash::FxHashMap;

/// A shape is pushed on if it takes so many times the median, and at least so many seconds.
const SLOW_SHAPE: (f64, f64) = (1.5, 0.02);

#[derive(Default)]
pub struct Pace {
    /// How often the reference has kept up with each tag, and how often it has not.
    of_reference: FxHashMap<Tag, (usize, usize)>,
    pub is_reference_too_slow_at_full_size: bool,
    /// The solution's longest time at each place of a round of the full phase.
    shape_seconds: [f64; FULL_ROUND],
}

impl Pace {
    pub fn note_reference(&mut self, tags: Vec<Tag>, is_too_slow: bool) {
        for tag in tags {
            let (kept_up, late) = self.of_reference.entry(tag).or_default();
            *(if is_too_slow { late } else { kept_up }) += 1;
        }
    }

    pub fn note_full_size(&mut self, index: usize, seconds: f64) {
        let longest = &mut self.shape_seconds[index % FULL_ROUND];
        *longest = longest.max(seconds);
    }

    /// The place in a round of a shape that is clearly slower than the rest.
    pub fn slowest_shape(&self) -> Option<usize> {
        let mut places: Vec<usize> = (0..FULL_ROUND).collect();
        places.sort_by(|&a, &b| self.shape_seconds[a].total_cmp(&self.shape_seconds[b]));
        let (median, slowest) =
            (self.shape_seconds[places[FULL_ROUND / 2]], places[FULL_ROUND - 1]);
        if self.shape_seconds[slowest] > (SLOW_SHAPE.0 * median).max(SLOW_SHAPE.1) {
            Some(slowest)
        } else {
            None
        }
    }

    /// A time-out costs as much as hundreds of cases, so a few are enough to give a tag up. With a
    /// size or a number of cases, one is, and all larger ones go too.
    pub fn is_too_slow(&self, tag: Tag) -> bool {
        /// The bits of the largest cap that any brute force should manage.
        const SMALL: u32 = 4;
        self.of_reference.iter().any(|(&known, &(kept_up, late))| match (known, tag) {
            _ if 5 * late <= kept_up => false,
            (Tag::Size(known), Tag::Size(own)) if known > SMALL => known <= own,
            (Tag::Cases(known), Tag::Cases(own)) => known <= own,
            _ => known == tag && late > 1,
        })
    }
}
