//! What the learner expects of a problem before it sees a sample.
//!
//! Each prior is in bits: a thing that costs b bits is expected about once in 2^b times. They are
//! rough counts from Codeforces and AtCoder, and only their differences matter.

use crate::format::rule::Frequency;

// The layout.

/// Each field. A second number on a line is as likely as not, and needs a role.
pub const FIELD: f64 = 2.5;
/// More for each field after the fifth on its line, as so many are mostly a list.
pub const FIELD_OF_A_LONG_LINE: f64 = 5.0;
/// Each line, as most formats have two to four.
pub const LINE: f64 = 3.5;
/// Each further line of a format that has so many fields already, as few have.
pub const USUAL_FIELDS: usize = 6;
pub const LINE_OF_A_LONG_FORMAT: f64 = 3.0;
/// A list or a repeat of single lines, without its count. Most problems have one.
pub const LIST: f64 = 1.0;
pub const ROWS: f64 = 1.5;
/// A list after other fields on its line, as in `k a1 … ak`: one problem in a hundred.
pub const LIST_IN_MID_LINE: f64 = 7.0;
/// More, if its count is from an earlier line. Then those fields are mostly its first items.
pub const LIST_AFTER_STRANGERS: f64 = 12.0;
/// A line that looks just like the rows beside it, and does not count them.
pub const ROW_APART: f64 = 18.0;
/// A short list whose length never changes, and is no count of its own case or row.
pub const LIST_LIKE_A_TUPLE: f64 = 12.0;
/// A loop over cases, counted by the first line. Most recent problems have one, and their
/// cases differ more from each other than the values of one input do.
pub const CASES: f64 = -6.0;
/// Any other repeat of several lines: one problem in a hundred.
pub const BLOCKS: f64 = 7.0;
/// A number alone on the first line that counts nothing, although other lines follow.
pub const IDLE_FIRST_LINE: f64 = 8.0;
/// Rows or a list that end with the input, the line or a mark. Only old judges have them.
pub const NO_COUNT: f64 = 11.0;
/// Where earlier lines could have given a count, they nearly always do.
pub const NO_COUNT_AFTER_A_HEAD: f64 = 30.0;
/// Rows of numbers that each have any length fit almost every sample, and almost no problem.
pub const RAGGED_ROWS: f64 = 45.0;
/// A line with blanks in it, which is one text.
pub const SENTENCE: f64 = 6.0;
/// Commands that differ in length or have words. Queries that follow the data often are.
pub const COMMANDS: f64 = 6.0;
/// Each of some commands that are seen about once each, or whose numbers have gaps.
pub const ODD_COMMAND: f64 = 12.0;
/// Numbered commands of one length, with no data before them. These are nearly always edges.
pub const COMMANDS_LIKE_EDGES: f64 = 12.0;
/// A field of a command. Commands mostly repeat each other's fields, so these come cheap.
pub const COMMAND_FIELD: f64 = 0.7;
/// An answer that does not have a line or more for each case.
pub const ANSWER_SHORTER_THAN_CASES: f64 = 12.0;

// Counts, beyond the bits that name a field.

/// Each step back from the latest number, as a count mostly stands just before what it counts.
pub const FIELD_FURTHER_BACK: f64 = 0.4;
/// A number that has counted rows before, while another has counted nothing.
pub const COUNT_USED_AGAIN: f64 = 1.0;
/// `n-1`, as for trees and gaps.
pub const ONE_FEWER: f64 = 2.5;

/// `n+1` and `2n`.
pub const ONE_MORE_OR_TWICE: f64 = 7.0;
/// `n*m`,  `2^n`, the rows of a triangle, and the length of a text.
pub const OTHER_FORMULA: f64 = 11.0;
/// Up to five rows in every sample, with no count: these are mostly different things.
pub const FEW_FIXED_ROWS: f64 = 20.0;
/// A fixed count, beside the bits of the number itself.
pub const FIXED_COUNT: f64 = 6.0;

// Kinds and bounds.

/// Saying how large a column's numbers are, once for all of them.
pub const SCALE: f64 = 3.0;
/// A column that never changes.
pub const CONSTANT: f64 = 5.0;
/// Digits that are a text and not a number, unless they are only zeros and ones.
pub const DIGITS_AS_TEXT: f64 = 9.0;
pub const BINARY_TEXT: f64 = 4.0;
/// For each number that is taken as a text of no set length. Decimal digits can be a little
/// shorter than binary ones, which must not add up to a reason.
pub const NUMERAL_OF_ANY_LENGTH: f64 = 1.0;
/// A text whose length is an earlier number. Most texts after a number have that.
pub const EXACT_LENGTH: f64 = 0.5;
/// The most for each decimal. Whatever reads as one nearly always is, however short it is as a text.
pub const DECIMAL: f64 = 1.0;
/// One of a few words.
pub const WORDS: f64 = 6.0;
/// A value that is at most an earlier one, or at least the one before it: about one in six.
pub const BOUND: f64 = 2.5;
/// The same with a step, as in `k <= n-1`, or by the row's number, as for parents.
pub const STRICT_BOUND: f64 = 4.5;
/// A value that is at most the count of its own rows, or a size that is at most another.
pub const UNLIKELY_BOUND: f64 = 5.0;
/// A row's number that stays within a size which does not count those rows. It is nearly always
/// an index or a vertex, and a wrong index is what programs forgive least.
pub const INDEX: f64 = -12.0;
/// The same, if earlier indices have that bound too, as the queries on a graph do.
pub const SHARED_INDEX: f64 = -16.0;
/// A count, or one end of an edge, that is bounded by the row's number. Setters list a tree's edges
/// from the root down, so that the first ends only look like parents.
pub const FALSE_PARENT: f64 = 16.5;

// Rules.

pub fn of_rule(frequency: Frequency) -> f64 {
    match frequency {
        // Where it can hold at all, it holds in fifteen problems of sixteen.
        Frequency::Usual => -4.0,
        Frequency::Common => 2.0,
        Frequency::Occasional => 5.0,
        Frequency::Rare => 10.0,
    }
}

/// More for a rule on one of several columns of numbers, as queries and points are seldom bound by any.
pub const ONE_COLUMN_OF_SEVERAL: f64 = 2.5;

/// How often setters write a list in order, or without ties, although no rule says so.
pub const HABIT: f64 = 0.1;

// Trust, by the bits that a bound or a rule saves beyond its prior.

/// Below this it is not believed. It is below zero because keeping a false rule only hides some
/// inputs for a while, and breaking a true one accuses a right program.
pub const BELIEVED: f64 = -2.0;
/// From here it is probably true, and is broken only late in a search.
pub const PROBABLE: f64 = 0.0;
/// From here it is never broken.
pub const FIRM: f64 = 5.0;

/// The bits of a number about which nothing is known, much as in Elias's delta code.
pub fn of_number(number: i64) -> f64 {
    let digits = digits_of(number);
    1.5 + digits + 2.0 * (digits + 1.0).log2()
}

/// The bits of a letter about which nothing is known.
pub const LETTER: f64 = 6.0;

/// The binary digits that tell a number. Setters love powers of ten, so those count as short.
pub fn digits_of(number: i64) -> f64 {
    const POWER_OF_TEN: f64 = 5.0;
    let size = number.unsigned_abs();
    if size >= 100 && 10u64.pow(size.ilog10()) == size {
        POWER_OF_TEN
    } else {
        (size as f64 + 1.0).log2()
    }
}
/// English is easier to guess.
pub const LETTER_OF_PROSE: f64 = 4.0;
pub const LETTER_AMONG_NUMBERS: f64 = 8.0;
