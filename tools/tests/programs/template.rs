// What contestants' templates bring along.
#![allow(unused_imports)]
#[macro_use]
extern crate proconio;
#[macro_use]
extern crate maplit;
#[cfg(feature = "local")]
mod debugging;

#[cfg(any(feature = "local", debug_only))]
use dbg_pls::color;
use itertools::{iproduct, Itertools as _};
use proconio::{derive_readable, marker::*};
use std::io::*;
use {num::integer::gcd, petgraph::algo::*, std::cmp::*};

macro_rules! read_value {
    () => {
        "mine"
    };
}

#[derive_readable]
struct Edge(Usize1, u8);

#[proconio::fastout]
fn main() {
    use superslice::Ext;
    input! { text: Bytes, gcd: u8, edge: Edge }
    println!("{:?} {} {:?} {}", text, max(gcd, 1), (edge.0, edge.1), read_value!());
}
