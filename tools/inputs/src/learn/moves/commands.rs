//! Rows that are commands, such as `1 l r` and `2 x`: the first word tells the row's length.

use super::{Next, Step, MOST_FIELDS_ON_A_LINE};
use crate::format::integer;
use crate::learn::priors;

/// Problems with more kinds of commands than this are very rare.
pub const MOST_COMMANDS: usize = 8;

impl Next<'_> {
    /// The rows as commands, if their first words are few and tell their lengths.
    pub(super) fn commands<'l>(
        &self,
        rows: impl Iterator<Item = &'l (Vec<&'l [u8]>, usize)>,
    ) -> Option<(Step, f64)> {
        let mut commands: Vec<(String, usize)> = Vec::new();
        for (first, width) in rows {
            let command = command_of(first[0], *width)?;
            match commands.iter().find(|known| known.0 == command.0) {
                Some(known) if *known != command => return None,
                Some(_) => {}
                None => commands.push(command),
            }
        }
        // Numbered commands go in their order, in which changes mostly come before questions.
        commands.sort_by_key(|command| integer(command.0.as_bytes()));
        let is_one_number = matches!(&commands[..], [(word, _)] if integer(word.as_bytes()).is_some())
            && self.builder.open_repeats().len() == 1;
        if commands.len() > MOST_COMMANDS
            || commands.iter().all(|command| command.1 == 0)
            || is_one_number
        {
            return None;
        }
        let has_data = self
            .steps
            .iter()
            .rev()
            .take_while(|step| !matches!(step, Step::Open(_)))
            .any(|step| *step != Step::Line(1, None) && !matches!(step, Step::Line(2.., None)));
        let is_like_edges = commands
            .iter()
            .all(|command| command.1 == commands[0].1 && integer(command.0.as_bytes()).is_some());
        let kind =
            if is_like_edges && !has_data { priors::COMMANDS_LIKE_EDGES } else { priors::COMMANDS };
        let bits = kind + commands.iter().map(command_bits).sum::<f64>();
        Some((Step::Commands(commands), bits))
    }
}

/// A line of `width` tokens that starts with `word`, if that can be a command.
pub fn command_of(word: &[u8], width: usize) -> Option<(String, usize)> {
    let is_word = match integer(word) {
        Some(number) => (0..=MOST_COMMANDS as i64).contains(&number),
        None => {
            word.len() == 1
                || word.iter().all(|&letter| letter.is_ascii_alphabetic() || letter == b'_')
        }
    };
    if !is_word || width > MOST_FIELDS_ON_A_LINE {
        return None;
    }
    Some((str::from_utf8(word).ok()?.into(), width - 1))
}

pub fn command_bits((word, width): &(String, usize)) -> f64 {
    // The letters of a real word are easy to guess.
    let spelling = if integer(word.as_bytes()).is_some() || "+-?".contains(&**word) {
        1.0
    } else {
        priors::LETTER + 3.0 * word.len() as f64
    };
    spelling + priors::COMMAND_FIELD * *width as f64
}
