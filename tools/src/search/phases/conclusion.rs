//! What is said of a search that has found nothing.

use super::{lock, PhasedSearch, Tally};
use crate::search::plan::Phase;
use crate::search::state::Search;
use crate::terminal::{interrupt, show};
use crate::trial::checks::CheckedBuild;
use anyhow::{bail, Result};

impl PhasedSearch<'_> {
    pub(super) fn conclude(&self, search: &mut Search, name: &str) -> Result<()> {
        let Tally { passed, refused, last_refusal, coverage, .. } =
            std::mem::take(&mut *lock(&self.tally));
        let tested =
            if self.tester.examiner.checks_outputs() { coverage.judged } else { coverage.passed };
        if tested == 0 && !interrupt::requested() {
            let Some(last) = last_refusal else {
                bail!("no input keeps all the bounds and rules of this format")
            };
            let smallest = coverage.kinds_skipped().last();
            bail!(
                "nothing was compared, as no input of our making was accepted; 100% of {} were skipped: {}",
                show::count(refused, "input"),
                smallest.map_or(last.to_string(), |skipped| skipped.smallest.clone())
            );
        }
        search.checker = self
            .tester
            .source
            .model
            .strict()
            .python_checker()
            .filter(|_| search.coverage.unchecked > 0);
        search.unknown_limits = self.tester.source.unknown_limits();
        if let Some(defect) = lock(&self.tester.defect).take() {
            search.warnings.push(format!(
                "the build with checks found undefined behaviour, which may be harmless: {defect}"
            ));
        }
        if let Some(len) = self.tester.checked.solution.and_then(CheckedBuild::too_long) {
            search.warnings.push(format!(
                "the build with checks was too slow for an input of {}, so an overflow there would be missed",
                show::count(len, "byte")
            ));
        }
        let count = |phase: &Phase| {
            Some(format!("{} {}", indicatif::HumanCount(*passed.get(phase)? as u64), phase.name()))
        };
        let mut note = format!(
            "passed {}",
            Phase::ALL.iter().filter_map(count).collect::<Vec<String>>().join(", ")
        );
        if !name.is_empty() {
            note = format!("{name:<25} {note}");
        }
        if refused > 0 {
            note += &format!(
                "; skipped {} that a helper refused or was too slow for",
                show::count(refused, "input")
            );
        }
        search.note(&note);
        Ok(())
    }
}
