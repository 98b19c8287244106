//! The words by which statements describe an input. [`find`](crate::statement::token::find) says
//! how a phrase is written.

pub const NUMBER_WORDS: [&str; 11] =
    ["zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"];
/// Each of these starts a line of the input.
pub const NEW_LINE: &str = "first/second/third/fourth/fifth/sixth/next/last/final/following/only/single/another/one/a/new/sole line/row|\
    first/second/third/next/last/only/single input line|second/third lines|first/second/third contains|first/second/third string contains|in the first/second string|\
    each/every/a/the test case/set contains/consists/begins/starts/is|each/every/a/the testcase/test contains/consists/begins/starts|input/file contains/consists/has/starts/begins/is";
/// Each of these starts rows whose number is not given.
pub const UNCOUNTED_ROWS: &str = "each of the next/following/subsequent/remaining lines|the next/following lines contain/describe";
/// Each of these goes on to describe the rows that were counted before.
pub const SAME_ROW: &str = "each/every/ith/per line/row|each/ith of|each/every/ith query/edge/operation/description/road/event/segment";
/// With one of these, a sentence that starts with "each" says what a row holds.
pub const DESCRIBES: &str = "contains/consists|is described/represented/given/specified";
/// After one of these comes what a line holds.
pub const VERBS: &str = "contains contain containing has have given consists consist consisting with gives holds follow follows \
    followed describes describe includes include are is comes come by";
/// These two are the nouns for values.
pub const PLURALS: &str = "integers numbers values elements ints strings words coordinates indices pairs characters letters digits symbols chars";
pub const SINGULARS: &str = "integer number value string word character letter digit array sequence permutation text name pair";
/// Of those nouns, these mean a text, and the next its letters.
pub const TEXTS: &str =
    "string strings word words character characters letter letters symbols chars text name";
pub const LETTERS: &str = "characters letters digits symbols chars";
/// A count before one of these starts rows, and before one of the next it may.
pub const ROWS: &str = "lines rows";
pub const THINGS: &str = "queries edges descriptions operations blocks events requests roads";
/// Words that may stand between a count and its noun.
pub const ADJECTIVES: &str = "space spaces separated distinct different positive nonnegative nonzero integer real natural pairwise \
    unique lowercase uppercase latin english small capital more following next subsequent further additional nonempty binary decimal \
    whole other non negative input case lower upper single";
/// Each of these says that an input holds several cases.
pub const CASES: &str = "test case/cases/sets|testcase/testcases|number of tests/cases/datasets/scenarios|sets of input|data sets|each test";
/// Each of these says that a text may have blanks in it.
pub const BLANKS: &str = "spaces/blanks/whitespace/sentence/sentences/words/printable/ascii";
