// Every form of `input!` that the stand-in covers. It runs on the real proconio too.
use proconio::marker::{Bytes, Chars, Isize1, Usize1};
use proconio::source::{auto::AutoSource, line::LineSource, once::OnceSource};
use proconio::{fastout, input, is_stdin_empty, read_value};
use std::io::BufRead;

#[fastout]
fn print_and_leave(early: bool) -> u8 {
    print!("{} ", early);
    if early {
        println!();
        return 1;
    }
    2
}

fn main() {
    input! {
        n: usize,
        mut total: i64,
        (from, to): (Usize1, Isize1),
        word: String,
        letter: char,
        real: f64,
        bytes: Bytes,
        chars: [Chars; 2],
        grid: [[u8; n]; n - 1],
        counted: [i128],
        ragged: [[u32]; 2],
        mut edges: [(proconio::marker::Usize1, [i8; 2], (char, String)); n],
        qualified: [std::string::String; 1],
        last: proconio::marker::Bytes
    }
    total += read_value!(i64);
    edges.reverse();
    println!("{:?}", (total, from, to, word, letter, real, bytes, chars));
    println!("{:?}", (grid, counted, ragged, edges, qualified, last, is_stdin_empty()));
    std::thread::spawn(|| println!("{:?}", read_value!([u8; 2]))).join().unwrap();
    println!("{}", is_stdin_empty());

    let mut source = OnceSource::from("1 2\n3");
    input! { from &mut source, from: u8 }
    input! { from source, rest: (u8, u8), }
    input! { from AutoSource::from("x"), x: char }
    input! { from LineSource::new(std::io::BufReader::new(&b"0 y"[..])), none: [u8], y: Chars }
    println!("{:?}", (from, rest, x, none, y));

    let (mut lines, mut next_line) = (&b"1 2\n3\n4\n"[..], String::new());
    input! { from LineSource::new(&mut lines), one: u8 }
    lines.read_line(&mut next_line).unwrap();
    let _whole = OnceSource::new(std::io::stdin().lock());
    let left = std::io::stdin().lock().lines().count();
    println!("{:?}", (one, next_line, left, print_and_leave(true)));
}
