//! Why a finding is not certain, and what the user can do about that.

use crate::search::{Doubt, Finding};
use crate::terminal::show;

/// A clause is quoted whole above the next steps, so these only recall it.
const LONGEST_REMINDER: usize = 80;
const ADD_AN_ASSERT: &str =
    "if the input is invalid, add an `assert` to your brute force, or a --validator,";
const ADD_A_CHECKER: &str = "if both outputs are right, add a --checker";

/// For the report's first line.
pub fn in_short(finding: &Finding) -> Option<String> {
    Some(match finding.doubts.first()? {
        doubt
            if finding.is_generated && ![Doubt::NearMiss, Doubt::OtherAnswers].contains(doubt) =>
        {
            "the input is not validated".into()
        }
        Doubt::Assumption { .. } | Doubt::Restored(_) => {
            format!("it assumes that {}", finding.assumptions().join(" and "))
        }
        Doubt::Promise(_) => "the statement promises something that was not understood".into(),
        doubt => in_words(doubt),
    })
}

pub fn in_words(doubt: &Doubt) -> String {
    match doubt {
        Doubt::Assumption { text, .. } | Doubt::Restored(text) => format!("it assumes that {text}"),
        Doubt::Promise(clause) => clause.clone(),
        Doubt::Learned => "the format is guessed from samples".into(),
        Doubt::NotFound(what) => format!("{what} was not found in the statement"),
        Doubt::Unvalidated => "nothing has checked that the input is valid".into(),
        Doubt::Unasked(name) => format!("the package's {name} was not asked about the input"),
        Doubt::SavedAnswer => "the answer is one that an earlier search saved".into(),
        Doubt::OtherAnswers => "the statement may allow other answers too".into(),
        Doubt::NearMiss => "the judge may allow so small a difference".into(),
    }
}

pub fn promises(finding: &Finding) -> Vec<&str> {
    let sentences = finding.doubts.iter().filter_map(|doubt| match doubt {
        Doubt::Promise(sentence) => Some(&**sentence),
        _ => None,
    });
    sentences.collect()
}

/// What to check, and the flags that would settle it.
pub fn advice(finding: &Finding, may_have_other_answers: bool) -> Vec<String> {
    // Whoever wrote a generator knows what a valid input is.
    if finding.is_generated {
        return Vec::new();
    }
    let (mut sections, mut steps): (Vec<String>, Vec<String>) = Default::default();
    if !finding.assumptions().is_empty() {
        sections.push(format!(
            "No example shows this, so check in the statement that:\n{}",
            show::indent(&finding.assumptions().join("\n"))
        ));
    }
    if !promises(finding).is_empty() {
        let quoted: Vec<String> = promises(finding)
            .iter()
            .map(|sentence| format!("\"{}\"", show::clip(sentence.as_bytes(), 400)))
            .collect();
        sections.push(format!(
            "Check that the input keeps this, which was not understood:\n{}",
            show::paragraph(&quoted.join("\n"))
        ));
    }
    for doubt in &finding.doubts {
        let step = match doubt {
            Doubt::Assumption { limit: Some(limit), .. } => {
                format!("if the problem does not allow that, add --limit {}", show::quoted(limit))
            }
            Doubt::Assumption { limit: None, .. } => {
                "if the problem does not allow that, correct --print-format and give it as --format"
                    .into()
            }
            Doubt::Learned => {
                "copy the problem's page, and add --paste or --statement -, to get its real limits"
                    .into()
            }
            Doubt::Restored(_) => {
                "copy the page again and add --paste, which keeps its formulas whole".into()
            }
            Doubt::NotFound(_) => {
                "look at --print-format, and set what is missing with --limit".into()
            }
            Doubt::Promise(_) if promises(finding).len() > 1 => {
                format!("{ADD_AN_ASSERT} for each clause above that it breaks")
            }
            Doubt::Promise(clause) => {
                format!(
                    "{ADD_AN_ASSERT} for \"{}\"",
                    show::clip(clause.as_bytes(), LONGEST_REMINDER)
                )
            }
            Doubt::Unvalidated | Doubt::Unasked(_) => {
                "if the input is invalid, add a --limit or a --validator that rules it out".into()
            }
            Doubt::SavedAnswer => {
                "name a reference, or delete the saved case if it is another problem's".into()
            }
            Doubt::OtherAnswers => ADD_A_CHECKER.into(),
            Doubt::NearMiss => {
                "if the problem allows that difference, add the flag that is named above".into()
            }
        };
        if !steps.contains(&step) {
            steps.push(step);
        }
    }
    if may_have_other_answers && finding.doubts.contains(&Doubt::Learned) {
        steps.push(ADD_A_CHECKER.into());
    }
    if !steps.is_empty() {
        sections.push(format!("Next:\n{}", show::paragraph(&steps.join("\n"))));
    }
    sections
}
