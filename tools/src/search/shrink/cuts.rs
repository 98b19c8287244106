//! The passes that remove things: cases, rows, items, letters and vertices.

use super::shrinker::{Shrinker, FEW};
use crate::format::{Axis, IndexPolicy};
use std::ops::Range;

/// A long axis is cut at so many places for each size of piece.
const PROBES: i64 = 4;
/// A run on an input up to this long costs no more than starting the program.
const CHEAP_BYTES: usize = 2000;

impl Shrinker<'_> {
    /// Of several independent cases, keeps those that it takes to fail. Gives their numbers from 1,
    /// if they are one or two.
    pub fn isolate_cases(&mut self) -> Vec<usize> {
        let (Some(_), Some(&(mut axis))) =
            (self.format.cases(), self.format.axes(&self.parsed).first())
        else {
            return Vec::new();
        };
        let (total, mut size) = (axis.len, axis.len);
        let mut kept: Vec<usize> = (1..=total as usize).collect();
        while size > 1 && kept.len() > 1 {
            size = (size + 1) / 2;
            while kept.len() > 1
                && let Some(cut) = self.bite(&axis, size.min(axis.len - 1), &[IndexPolicy::Keep])
            {
                kept.drain(cut.start as usize..cut.end as usize);
                axis.len = kept.len() as i64;
            }
        }
        // Repair may have changed the count, if the format allows no fewer.
        let is_exact = self.current(&axis).is_some_and(|now| now.len == axis.len);
        if total > 1 && kept.len() <= 2 && is_exact {
            kept
        } else {
            Vec::new()
        }
    }

    /// Takes most or half of each axis in turn, so that no run is long for long.
    pub(super) fn cut_coarsely(&mut self) {
        let mut has_helped = true;
        while std::mem::take(&mut has_helped) {
            self.for_each_axis(|shrinker, axis| {
                let policies = shrinker.format.index_policies(&axis);
                let sizes = [axis.len - axis.len / 16, (axis.len + 1) / 2]
                    .into_iter()
                    .filter(|&size| axis.len > 4 && size < axis.len);
                has_helped |= sizes.into_iter().any(|size| {
                    shrinker.bite(&axis, size, &policies[..policies.len().min(2)]).is_some()
                });
            });
        }
    }

    /// Cuts ever smaller pieces, and stops early if that has opened the way to larger ones.
    pub(super) fn cut_finely(&mut self) {
        let (before, mut parts, mut is_finest) = (self.weight().0, 2, false);
        while !is_finest && !self.is_over() && (before <= FEW || 2 * self.weight().0 > before) {
            is_finest = true;
            self.for_each_axis(|shrinker, mut axis| {
                let size = (axis.len - 1) / parts + 1;
                is_finest &= size == 1;
                while size <= axis.len
                    && shrinker.bite(&axis, size, shrinker.format.index_policies(&axis)).is_some()
                {
                    axis.len = shrinker.current(&axis).map_or(0, |now| now.len);
                }
            });
            parts = parts.saturating_mul(2);
        }
    }

    /// Short pieces at every place, as two neighbours may have to go together.
    pub(super) fn cut_anywhere(&mut self) {
        self.for_each_axis(|shrinker, axis| {
            let ranges = (2..=8).rev().flat_map(|size| {
                (0..=axis.len.min(FEW as i64) - size).map(move |start| start..start + size)
            });
            shrinker.cut_first(
                &axis,
                &ranges.collect::<Vec<Range<i64>>>(),
                shrinker.format.index_policies(&axis),
            );
        });
    }

    fn for_each_axis(&mut self, mut work: impl FnMut(&mut Self, Axis)) {
        for axis in self.format.axes(&self.parsed) {
            if !self.is_over()
                && let Some(now) = self.current(&axis)
            {
                work(self, now);
            }
        }
    }

    fn current(&self, axis: &Axis) -> Option<Axis> {
        self.format.axes(&self.parsed).into_iter().find(|now| now.is(axis))
    }

    /// Cuts one piece of this size, from the end for choice.
    fn bite(&mut self, axis: &Axis, size: i64, policies: &[IndexPolicy]) -> Option<Range<i64>> {
        let (last, pieces) = (axis.len - size, (axis.len - 1) / size + 1);
        let most_pieces =
            if self.failure.input.len() <= CHEAP_BYTES { FEW as i64 } else { 2 * PROBES };
        let starts: Vec<i64> = if pieces <= most_pieces {
            (0..pieces).rev().map(|piece| (piece * size).min(last)).collect()
        } else {
            (0..PROBES)
                .rev()
                .map(|probe| (i128::from(last) * i128::from(probe) / i128::from(PROBES - 1)) as i64)
                .collect()
        };
        self.cut_first(
            axis,
            &starts.into_iter().map(|start| start..start + size).collect::<Vec<Range<i64>>>(),
            policies,
        )
    }

    fn cut_first(
        &mut self,
        axis: &Axis,
        ranges: &[Range<i64>],
        policies: &[IndexPolicy],
    ) -> Option<Range<i64>> {
        let edits: Vec<(Range<i64>, IndexPolicy)> = policies
            .iter()
            .flat_map(|&policy| ranges.iter().map(move |range| (range.clone(), policy)))
            .collect();
        // Where repair puts a row back, its values could fall by ones for ever.
        let (size, distance) = self.weight();
        self.first_below(
            (size, distance - distance / 64),
            &edits,
            |format, parsed, (range, policy)| format.cut(parsed, axis, range.clone(), *policy),
        )
        .map(|edit| edit.0.clone())
    }
}
