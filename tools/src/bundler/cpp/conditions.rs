//! Which branches of `#if` a judge's compiler takes, as far as that can be known here.
//!
//! `#ifdef LOCAL` is off there, and `#if __cplusplus > 201703L` may be either.

use super::lines::split_name;
use std::collections::BTreeMap;

/// Only some judges define these.
const OF_SOME_JUDGES: [&str; 4] = ["ATCODER", "BOJ", "EVAL", "NDEBUG"];

/// In this order, `&&` gives the lesser of two, and `||` the greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Truth {
    No,
    Maybe,
    Yes,
}

impl Truth {
    fn not(self) -> Truth {
        match self {
            Truth::No => Truth::Yes,
            Truth::Maybe => Truth::Maybe,
            Truth::Yes => Truth::No,
        }
    }
}

/// An `#if` that has not ended yet.
struct Branch {
    is_taken: Truth,
    /// Whether the condition of this branch or of an earlier one holds.
    is_settled: Truth,
    id: usize,
}

#[derive(Default)]
pub struct Conditions {
    open: Vec<Branch>,
    branches_seen: usize,
    /// Whether each macro that the source has defined or undefined is defined now.
    macros: BTreeMap<String, Truth>,
}

impl Conditions {
    /// Whether the current line is compiled.
    pub fn is_compiled(&self) -> Truth {
        self.open.iter().map(|branch| branch.is_taken).min().unwrap_or(Truth::Yes)
    }

    /// The branches around the current line that may not be taken, the outermost first.
    pub fn doubtful_branches(&self) -> Vec<usize> {
        let doubtful = self.open.iter().filter(|branch| branch.is_taken == Truth::Maybe);
        doubtful.map(|branch| branch.id).collect()
    }

    /// Follows a directive. Most kinds change nothing.
    pub fn follow(&mut self, directive: &str, operand: &str) {
        let name = split_name(operand).0;
        let holds = match directive {
            "if" | "elif" => self.value_of(operand),
            "ifdef" | "elifdef" => self.is_defined(name),
            "ifndef" | "elifndef" => self.is_defined(name).not(),
            "else" => Truth::Yes,
            "endif" => {
                self.open.pop();
                return;
            }
            "define" | "undef" => {
                let (before, is_compiled) = (self.is_defined(name), self.is_compiled());
                let is_define = directive == "define";
                let now =
                    if is_define { before.max(is_compiled) } else { before.min(is_compiled.not()) };
                self.macros.insert(name.into(), now);
                return;
            }
            _ => return,
        };
        let earlier = if directive.starts_with("el") { self.open.pop() } else { None };
        self.open_branch(holds, earlier.map_or(Truth::No, |branch| branch.is_settled));
    }

    /// Opens an include guard. If another copy of the header may have come first, then that one has
    /// done all that this one would, so it is in no doubt.
    pub fn follow_guard(&mut self, name: &str) {
        let is_new = if self.is_defined(name) == Truth::Yes { Truth::No } else { Truth::Yes };
        self.open_branch(is_new, Truth::No);
    }

    fn open_branch(&mut self, holds: Truth, earlier: Truth) {
        self.branches_seen += 1;
        let (is_taken, is_settled) = (holds.min(earlier.not()), holds.max(earlier));
        self.open.push(Branch { is_taken, is_settled, id: self.branches_seen });
    }

    fn is_defined(&self, name: &str) -> Truth {
        // Names with a leading `_` are the compiler's, but contestants use `_DEBUG` as their own.
        let is_the_compilers =
            name.starts_with('_') && !name.contains("DEBUG") && !name.contains("LOCAL");
        match self.macros.get(name) {
            Some(&known) => known,
            None if name == "ONLINE_JUDGE" => Truth::Yes,
            None if is_the_compilers || OF_SOME_JUDGES.contains(&name) => Truth::Maybe,
            None => Truth::No,
        }
    }

    fn value_of(&self, condition: &str) -> Truth {
        let condition = condition.trim();
        if let Some((left, right)) = split_outside_brackets(condition, "||") {
            return self.value_of(left).max(self.value_of(right));
        }
        if let Some((left, right)) = split_outside_brackets(condition, "&&") {
            return self.value_of(left).min(self.value_of(right));
        }
        if ["?", "=", "<", ">"].iter().any(|sign| split_outside_brackets(condition, sign).is_some())
        {
            return Truth::Maybe;
        }
        if let Some(rest) = condition.strip_prefix('!') {
            return self.value_of(rest).not();
        }
        match split_name(condition) {
            ("", rest) => in_brackets(rest).map_or(Truth::Maybe, |inner| self.value_of(inner)),
            ("defined", rest) => match split_name(in_brackets(rest).unwrap_or(rest).trim()) {
                (name, "") => self.is_defined(name),
                _ => Truth::Maybe,
            },
            ("0" | "false", "") => Truth::No,
            ("true", "") => Truth::Yes,
            (number, "") if number.parse::<u64>().is_ok() => Truth::Yes,
            // A macro may be defined as 0.
            (name, "") => self.is_defined(name).min(Truth::Maybe),
            _ => Truth::Maybe,
        }
    }
}

fn in_brackets(text: &str) -> Option<&str> {
    let inner = text.trim().strip_prefix('(')?.strip_suffix(')')?;
    split_outside_brackets(inner, ")").is_none().then_some(inner)
}

fn split_outside_brackets<'a>(text: &'a str, sign: &str) -> Option<(&'a str, &'a str)> {
    let mut depth: isize = 0;
    for (at, letter) in text.char_indices() {
        if depth == 0 && text[at..].starts_with(sign) {
            return Some((&text[..at], &text[at + sign.len()..]));
        }
        depth += isize::from(letter == '(') - isize::from(letter == ')');
    }
    None
}

#[cfg(test)]
mod tests {
    use super::Truth::*;
    use super::*;

    fn after(directives: &str) -> Truth {
        let mut conditions = Conditions::default();
        for line in directives.split("; ") {
            let (directive, operand) = split_name(line);
            conditions.follow(directive, operand.trim());
        }
        conditions.is_compiled()
    }

    #[test]
    fn a_branch_is_known_only_if_every_judge_agrees() {
        for (directives, expected) in [
            ("ifdef LOCAL", No),
            ("ifdef _DEBUG", No),
            ("ifdef LOCAL; else", Yes),
            ("ifndef ONLINE_JUDGE", No),
            ("if 0; if 1", No),
            ("if defined(LOCAL) && __has_include(<a>)", No),
            ("if !(defined LOCAL || DEBUG)", Yes),
            ("if (LOCAL) + (1)", Maybe),
            ("if !LOCAL == 2", Maybe),
            ("if __cplusplus >= 202002L; elif 1", Maybe),
            ("define LOCAL; ifdef LOCAL", Yes),
            ("define LOCAL; undef LOCAL; ifdef LOCAL", No),
            ("ifdef _MSC_VER; define A; endif; ifdef A", Maybe),
            ("if 0; define A; endif; ifdef A", No),
        ] {
            assert_eq!(after(directives), expected, "{directives}");
        }
    }
}
