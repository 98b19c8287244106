// What a bundle has in place of proconio: the parts that contestants use, in std-only Rust 1.56.
// It is not a module of the tools. They carry it as text, and it becomes `mod proconio`.

pub use crate::proconio_input as input;
pub use crate::proconio_input as input_interactive;
pub use crate::proconio_input as input_once;
pub use crate::proconio_read_value as read_value;
pub use crate::proconio_read_value as read_value_interactive;
pub use crate::proconio_read_value as read_value_once;

#[macro_export]
macro_rules! proconio_input {
    (@each $source:ident $(,)?) => {};
    (@each $source:ident, mut $name:tt: $($rest:tt)*) => {
        $crate::proconio_input!(@bind $source [mut $name] $($rest)*);
    };
    (@each $source:ident, $name:tt: $($rest:tt)*) => {
        $crate::proconio_input!(@bind $source [$name] $($rest)*);
    };
    (@bind $source:ident [$($name:tt)*] with $field:expr $(, $($rest:tt)*)?) => {
        let $($name)* = $crate::proconio::source::RuntimeReadable::read($field, &mut $source);
        $crate::proconio_input!(@each $source, $($($rest)*)?);
    };
    (@bind $source:ident [$($name:tt)*] $kind:tt $(, $($rest:tt)*)?) => {
        let $($name)* = $crate::proconio_read_value!(@one $source $kind);
        $crate::proconio_input!(@each $source, $($($rest)*)?);
    };
    (@bind $source:ident $name:tt $kind:ty $(, $($rest:tt)*)?) => {
        $crate::proconio_input!(@bind $source $name $kind, $($($rest)*)?);
    };
    (from $from:expr $(, $($rest:tt)*)?) => {
        #[allow(unused_mut, unused_variables)]
        let mut source = $from;
        $crate::proconio_input!(@each source, $($($rest)*)?);
    };
    ($($rest:tt)*) => {
        $crate::proconio_input!(from $crate::proconio::source::Stdin::default(), $($rest)*);
    };
}

// A kind that is one token tree is tried first, because a `ty` cannot be taken apart again.
#[macro_export]
macro_rules! proconio_read_value {
    (@one $source:ident [$kind:tt; $len:expr]) => {
        (0..$len).map(|_| $crate::proconio_read_value!(@one $source $kind)).collect::<Vec<_>>()
    };
    (@one $source:ident [$kind:tt]) => {{
        let len = $crate::proconio_read_value!(@one $source usize);
        $crate::proconio_read_value!(@one $source [$kind; len])
    }};
    (@one $source:ident [$kind:ty $(; $len:expr)?]) => {
        $crate::proconio_read_value!(@one $source [$kind $(; $len)?])
    };
    (@one $source:ident ($($kinds:tt)*)) => {
        $crate::proconio_read_value!(@tuple $source [] $($kinds)*)
    };
    (@one $source:ident $kind:ty) => {
        <$kind as $crate::proconio::source::Readable>::read(&mut $source)
    };
    (@tuple $source:ident [$($kind:tt)*]) => {
        ($($crate::proconio_read_value!(@one $source $kind),)*)
    };
    (@tuple $source:ident [$($done:tt)*] $kind:tt $(, $($rest:tt)*)?) => {
        $crate::proconio_read_value!(@tuple $source [$($done)* $kind] $($($rest)*)?)
    };
    (@tuple $source:ident [$($done:tt)*] $kind:ty $(, $($rest:tt)*)?) => {
        $crate::proconio_read_value!(@tuple $source [$($done)* $kind] $($($rest)*)?)
    };
    (from $from:expr, $($kind:tt)*) => {{
        $crate::proconio_input!(from $from, value: $($kind)*);
        value
    }};
    ($($kind:tt)*) => {
        $crate::proconio_read_value!(from $crate::proconio::source::Stdin::default(), $($kind)*)
    };
}

pub fn is_stdin_empty() -> bool {
    source::Source::is_empty(&mut source::Stdin::default())
}

pub mod source {
    use std::io::{self, BufRead, BufReader};

    pub trait Source<R: BufRead> {
        fn next_token(&mut self) -> Option<&str>;
        fn is_empty(&mut self) -> bool;
        fn next_token_unwrap(&mut self) -> &str {
            self.next_token().expect("the input ended early")
        }
    }

    pub trait Readable {
        type Output;
        fn read<R: BufRead, S: Source<R>>(source: &mut S) -> Self::Output;
    }

    pub trait RuntimeReadable {
        type Output;
        fn read<R: BufRead, S: Source<R>>(self, source: &mut S) -> Self::Output;
    }

    impl<R: BufRead, S: Source<R>> Source<R> for &mut S {
        fn next_token(&mut self) -> Option<&str> {
            S::next_token(self)
        }
        fn is_empty(&mut self) -> bool {
            S::is_empty(self)
        }
    }

    impl<T: std::str::FromStr> Readable for T {
        type Output = T;
        fn read<R: BufRead, S: Source<R>>(source: &mut S) -> T {
            let token = source.next_token_unwrap();
            token.parse().unwrap_or_else(|_| panic!("cannot parse `{}`", token))
        }
    }

    // It reads nothing past the end of a token, so interactive problems work.
    #[derive(Default)]
    pub struct Stdin(Vec<u8>);

    impl Source<io::Empty> for Stdin {
        fn next_token(&mut self) -> Option<&str> {
            read_token(&mut io::stdin().lock(), &mut self.0)
        }
        fn is_empty(&mut self) -> bool {
            !take_while(&mut io::stdin().lock(), true, &mut self.0)
        }
    }

    // The text that has been read, and how much of it has been used.
    #[derive(Default)]
    struct Tokens(String, usize);

    impl Tokens {
        fn is_empty(&mut self) -> bool {
            self.1 = self.0.len() - self.0[self.1..].trim_start().len();
            self.1 == self.0.len()
        }
        fn next(&mut self) -> Option<&str> {
            self.is_empty();
            let token = self.0[self.1..].split_whitespace().next()?;
            self.1 += token.len();
            Some(token)
        }
    }

    // It takes a whole line from its reader at a time.
    pub struct Lines<R>(R, Tokens);

    impl<R: BufRead> Lines<R> {
        pub fn new(reader: R) -> Self {
            Lines(reader, Tokens::default())
        }
    }

    impl<R: BufRead> Source<R> for Lines<R> {
        fn next_token(&mut self) -> Option<&str> {
            self.is_empty();
            self.1.next()
        }
        fn is_empty(&mut self) -> bool {
            while self.1.is_empty() {
                self.1 = Tokens::default();
                if self.0.read_line(&mut (self.1).0).expect("cannot read the input") == 0 {
                    return true;
                }
            }
            false
        }
    }

    // It takes everything at once, and lets its reader go.
    pub struct Whole<R>(std::marker::PhantomData<R>, Tokens);

    impl<R: BufRead> Whole<R> {
        pub fn new(mut reader: R) -> Self {
            let mut tokens = Tokens::default();
            reader.read_to_string(&mut tokens.0).expect("cannot read the input");
            Whole(std::marker::PhantomData, tokens)
        }
    }

    impl<R: BufRead> Source<R> for Whole<R> {
        fn next_token(&mut self) -> Option<&str> {
            self.1.next()
        }
        fn is_empty(&mut self) -> bool {
            self.1.is_empty()
        }
    }

    impl<'a> From<&'a str> for Lines<BufReader<&'a [u8]>> {
        fn from(text: &'a str) -> Self {
            Lines::new(BufReader::new(text.as_bytes()))
        }
    }

    impl<'a> From<&'a str> for Whole<BufReader<&'a [u8]>> {
        fn from(text: &'a str) -> Self {
            Whole::new(BufReader::new(text.as_bytes()))
        }
    }

    fn read_token<'a>(reader: &mut impl BufRead, token: &'a mut Vec<u8>) -> Option<&'a str> {
        if !take_while(reader, true, token) {
            return None;
        }
        take_while(reader, false, token);
        Some(std::str::from_utf8(token).expect("the input is not UTF-8"))
    }

    /// Moves a run of blanks, or of other bytes, into `run`. Says whether more input follows.
    fn take_while(reader: &mut impl BufRead, blanks: bool, run: &mut Vec<u8>) -> bool {
        run.clear();
        loop {
            let bytes = reader.fill_buf().expect("cannot read the input");
            let end = bytes.iter().position(|byte| byte.is_ascii_whitespace() != blanks);
            let len = end.unwrap_or(bytes.len());
            run.extend_from_slice(&bytes[..len]);
            reader.consume(len);
            if end.is_some() || len == 0 {
                return end.is_some();
            }
        }
    }

    pub mod auto {
        #[cfg(debug_assertions)]
        pub use super::Lines as AutoSource;
        #[cfg(not(debug_assertions))]
        pub use super::Whole as AutoSource;
    }
    pub mod line {
        pub use super::Lines as LineSource;
    }
    pub mod once {
        pub use super::Whole as OnceSource;
    }
}

pub mod marker {
    use super::source::{Readable, Source};

    macro_rules! marker {
        ($name:ident, $from:ty, $to:ty, $convert:expr) => {
            pub enum $name {}
            impl Readable for $name {
                type Output = $to;
                fn read<R: std::io::BufRead, S: Source<R>>(source: &mut S) -> $to {
                    $convert(<$from as Readable>::read(source))
                }
            }
        };
    }
    marker!(Bytes, String, Vec<u8>, String::into_bytes);
    marker!(Chars, String, Vec<char>, |word: String| word.chars().collect());
    marker!(Usize1, usize, usize, |n: usize| n.checked_sub(1).expect("a Usize1 is 0"));
    marker!(Isize1, isize, isize, |n: isize| n.checked_sub(1).expect("an Isize1 is too small"));
}
