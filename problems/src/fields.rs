//! Values that know their name and range, for `input! { name: with FIELD }`.

use crate::input::{narrow, reject};
use proconio::source::{RuntimeReadable, Source};
use std::fmt::Display;
use std::io::BufRead;
use std::ops::{Bound, Range, RangeBounds};
use std::str::FromStr;

/// Something to read, which rejects bad input in its own words.
pub trait Field<T>: RuntimeReadable<Output = T> + Clone {}
impl<T, F: RuntimeReadable<Output = T> + Clone> Field<T> for F {}

/// A token of any bytes.
pub fn word(name: &'static str) -> impl Field<Vec<u8>> {
    Word(name)
}

/// A whole number within `range`.
pub fn number<T, R: RangeBounds<T>>(name: &'static str, range: R) -> impl Field<T>
where
    T: FromStr + Display + Ord + Copy,
{
    Number { name, range: (range.start_bound().cloned(), range.end_bound().cloned()) }
}

/// Two values of one field.
pub fn pair<T, F: Field<T>>(field: F) -> impl Field<(T, T)> {
    Pair(field)
}

/// A first and a last place, from 1 to `len` and in order, as a range from 0.
pub fn span(len: usize) -> impl Field<Range<usize>> {
    Span(len)
}

/// `count` values of one field. The list grows with the data, so a wrong count allocates nothing.
pub fn list<T, F: Field<T>>(count: usize, field: F) -> impl Field<Vec<T>> {
    List(count, field)
}

#[derive(Clone)]
struct Word(&'static str);

impl RuntimeReadable for Word {
    type Output = Vec<u8>;
    fn read<R: BufRead, S: Source<R>>(self, source: &mut S) -> Vec<u8> {
        source.next_token().map_or_else(|| reject(self.0, None), narrow)
    }
}

#[derive(Clone)]
struct Number<T> {
    name: &'static str,
    range: (Bound<T>, Bound<T>),
}

impl<T: FromStr + Display + Ord> RuntimeReadable for Number<T> {
    type Output = T;
    #[inline(always)]
    fn read<R: BufRead, S: Source<R>>(self, source: &mut S) -> T {
        let token = source.next_token();
        match token.map(str::parse) {
            Some(Ok(value)) if self.range.contains(&value) => value,
            _ => self.reject(token),
        }
    }
}

impl<T: FromStr + Display> Number<T> {
    #[cold]
    fn reject(&self, token: Option<&str>) -> ! {
        let is_digits = |token: &str| token.bytes().all(|byte| byte.is_ascii_digit());
        let too_long = token.map_or(false, |token| is_digits(token) && token.parse::<T>().is_err());
        let limits = match &self.range {
            (Bound::Included(low), Bound::Included(high)) => format!(" from {} to {}", low, high),
            (Bound::Included(low), Bound::Excluded(end)) => {
                format!(" from {} and below {}", low, end)
            }
            _ if too_long => format!(" that fits in {} bits", 8 * std::mem::size_of::<T>()),
            (Bound::Included(low), _) => format!(" from {} up", low),
            _ => String::new(),
        };
        reject(format!("{}, a whole number{}", self.name, limits), token.map(narrow).as_deref())
    }
}

#[derive(Clone)]
struct Pair<F>(F);

impl<F: RuntimeReadable + Clone> RuntimeReadable for Pair<F> {
    type Output = (F::Output, F::Output);
    fn read<R: BufRead, S: Source<R>>(self, source: &mut S) -> Self::Output {
        (self.0.clone().read(source), self.0.read(source))
    }
}

#[derive(Clone)]
struct Span(usize);

impl RuntimeReadable for Span {
    type Output = Range<usize>;
    fn read<R: BufRead, S: Source<R>>(self, source: &mut S) -> Range<usize> {
        let first = number("the start of a range", 1..=self.0).read(source);
        first - 1..number("the end of the range", first..=self.0).read(source)
    }
}

#[derive(Clone)]
struct List<F>(usize, F);

impl<F: RuntimeReadable + Clone> RuntimeReadable for List<F> {
    type Output = Vec<F::Output>;
    fn read<R: BufRead, S: Source<R>>(self, source: &mut S) -> Self::Output {
        let mut values = Vec::new();
        while values.len() < self.0 {
            values.push(self.1.clone().read(source));
        }
        values
    }
}
